package dev.picospike.core.machine;

import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.timing.TimingMode;

/** How to run a network on a chip. */
public record MachineOptions(
    TimingMode timing, Arithmetic arithmetic, KernelChoice kernel, long seed, int threads) {
  public static final MachineOptions DEFAULT =
      new MachineOptions(TimingMode.ANALYTIC, Arithmetic.FIXED, KernelChoice.AUTO, 0, 1);

  public MachineOptions withTiming(TimingMode other) {
    return new MachineOptions(other, arithmetic, kernel, seed, threads);
  }

  public MachineOptions withArithmetic(Arithmetic other) {
    return new MachineOptions(timing, other, kernel, seed, threads);
  }

  public MachineOptions withKernel(KernelChoice other) {
    return new MachineOptions(timing, arithmetic, other, seed, threads);
  }

  public MachineOptions withSeed(long other) {
    return new MachineOptions(timing, arithmetic, kernel, other, threads);
  }

  public MachineOptions withThreads(int other) {
    return new MachineOptions(timing, arithmetic, kernel, seed, other);
  }
}
