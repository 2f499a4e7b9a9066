package dev.picospike.bench;

import dev.picospike.core.machine.KernelChoice;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.core.machine.Stimulus;
import dev.picospike.core.timing.TimingMode;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A whole warm step, with its energy and time. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class StepBenchmark {
  /** dvs is measured over its first 1,000 steps again and again, as its peer is. */
  private static final int DVS_STEPS = 1000;

  @Param({"dvs", "sparse", "quiet", "plastic", "small"})
  public String workload;

  @Param({"VECTOR", "SCALAR"})
  public KernelChoice kernel;

  @Param("ANALYTIC")
  public TimingMode timing;

  @Param("1")
  public int threads;

  private Machine machine;
  private long restartStep;

  @Setup
  public void build() {
    machine =
        Workloads.settled(
            workload,
            MachineOptions.DEFAULT.withKernel(kernel).withTiming(timing).withThreads(threads));
    restartStep = workload.equals("dvs") ? DVS_STEPS : Long.MAX_VALUE;
  }

  @Benchmark
  public void step() {
    if (machine.engine().step() == restartStep) {
      machine.engine().restartAt(0);
    }
    machine.step(Stimulus.NONE);
  }
}
