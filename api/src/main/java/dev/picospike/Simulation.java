package dev.picospike;

import dev.picospike.core.Limits;
import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.core.timing.TimingMode;
import dev.picospike.studies.frontend.RunCommand;
import java.nio.file.Path;

/** A network on a chip, with how to run it. It is immutable. */
public final class Simulation {
  private final Network network;
  private final Chip chip;
  private final MachineOptions options;

  private Simulation(Network network, Chip chip, MachineOptions options) {
    this.network = network;
    this.chip = chip;
    this.options = options;
  }

  public static Simulation of(Network network, Chip chip) {
    return new Simulation(network, chip, MachineOptions.DEFAULT);
  }

  public Simulation timing(Timing timing) {
    return new Simulation(network, chip, options.withTiming(TimingMode.valueOf(timing.name())));
  }

  public Simulation seed(long seed) {
    return new Simulation(network, chip, options.withSeed(seed));
  }

  /** Runs the float twin in place of the chip's integers. */
  public Simulation inFloatingPoint() {
    return new Simulation(network, chip, options.withArithmetic(Arithmetic.FLOAT));
  }

  /**
   * Places the network, ready to be stepped.
   *
   * @throws IllegalArgumentException if it does not fit the chip
   */
  public LiveRun start() {
    Given given =
        network
            .given
            .and(chip.given)
            .with("timing", Names.of(options.timing()))
            .with("arithmetic", Names.of(options.arithmetic()))
            .with("seed", Long.toString(options.seed()));
    return new LiveRun(
        new Machine(network.source.on(chip.spec), chip.spec, options),
        network.files,
        chip.warnings,
        given.arguments(new RunCommand(), Path.of("")));
  }

  /** Runs so many steps, with only the network's own generators as input. */
  public RunResult run(long steps) {
    Numbers.whole(Long.toString(steps), 0, Limits.STEPS, "the number of steps", Origin.NONE);
    LiveRun run = start();
    for (long step = 0; step < steps; step++) {
      run.step();
    }
    return run.result();
  }
}
