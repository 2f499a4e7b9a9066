package dev.picospike.core.machine;

import dev.picospike.core.StateCodec;
import dev.picospike.core.chip.ChipSpec;
import dev.picospike.core.cost.Footprints;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.mapping.Placer;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.kernels.Kernels;

/** A network on a chip. */
public final class Machine {
  private final Engine engine;
  private final Meter meter;
  private final MachineOptions options;
  private final String kernelName;

  /** Places the network, and refuses it if it does not fit. */
  public Machine(NetworkSpec network, ChipSpec chip, MachineOptions options) {
    this(Footprints.of(network, chip, Placer.place(network, chip)), chip, options);
  }

  /** Builds on footprints that other machines may share. */
  public Machine(Footprints footprints, ChipSpec chip, MachineOptions options) {
    this.options = options;
    Kernels kernels = options.kernel().create();
    kernelName = kernels.name();
    meter = new Meter(footprints, chip, options.timing());
    engine = new Engine(footprints.network(), chip, options.arithmetic(), kernels, options.seed());
  }

  public void step(Stimulus stimulus) {
    stimulus.before(engine);
    engine.update();
    stimulus.after(engine);
    engine.finish();
    meter.book(engine.activity());
  }

  public Engine engine() {
    return engine;
  }

  public Meter meter() {
    return meter;
  }

  public MachineOptions options() {
    return options;
  }

  public String kernelName() {
    return kernelName;
  }

  /** Saves or restores everything, between two steps. */
  public void state(StateCodec codec) {
    engine.state(codec);
    meter.state(codec);
  }
}
