package dev.picospike.core.machine;

import dev.picospike.core.Names;
import dev.picospike.core.StateCodec;
import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.cost.Counter;
import dev.picospike.core.cost.Footprints;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.mapping.Placer;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.threads.StepThreads;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A network on a chip. */
public final class Machine {
  /**
   * Below this many neuron updates and synaptic events in a step, threads cost more than they save.
   */
  private static final long PARALLEL_WORK = 200_000;

  private static final int SMOOTHING_STEPS = 16;

  private final Engine engine;
  private final Meter meter;
  private final MachineOptions options;
  private final String kernelName;
  private final StepThreads threads;
  private final boolean mayShare;
  private final long neurons;

  /**
   * Each slice's update; then the delivery into each, and the booking of each population's spikes.
   */
  private final Runnable[] updates;

  private final Runnable[] deliveries;
  private long recentEvents;
  private boolean shares;

  /** Places the network, and refuses it if it does not fit. */
  public Machine(NetworkSpec network, Chip chip, MachineOptions options) {
    this(Footprints.of(network, chip, Placer.place(network, chip)), chip, options);
  }

  /** Builds on footprints that other machines may share. */
  public Machine(Footprints footprints, Chip chip, MachineOptions options) {
    this.options = options;
    NetworkSpec network = footprints.network();
    kernelName = options.kernel().create().name();
    meter = new Meter(footprints, chip, options.timing());
    engine =
        new Engine(
            network, chip.words(), options.arithmetic(), options.kernel().create(), options.seed());
    threads = new StepThreads(options.threads());
    neurons = network.neuronsOnChip();
    // Populations that report to the broadcaster all write to its sum.
    mayShare =
        options.threads() > 1
            && network.populationsWhere(model -> model.reports(network.learning())).length == 0;
    if (mayShare) {
      engine.sliceFor(options.threads());
    }
    updates =
        bySlice((population, slice) -> () -> engine.update(population, slice))
            .toArray(Runnable[]::new);
    deliveries =
        Stream.concat(
                IntStream.range(0, network.populations().size()).boxed().flatMap(this::bookings),
                bySlice((population, slice) -> () -> engine.deliverTo(population, slice)))
            .toArray(Runnable[]::new);
  }

  private Stream<Runnable> bookings(int population) {
    return Stream.of(
        () -> meter.ledger().bookSenders(engine.activity(), population),
        () -> meter.ledger().bookArrivals(engine.activity(), population));
  }

  private Stream<Runnable> bySlice(BiFunction<Integer, Integer, Runnable> task) {
    return IntStream.range(0, engine.network().populations().size())
        .boxed()
        .flatMap(
            population ->
                IntStream.range(0, engine.slices(population))
                    .mapToObj(slice -> task.apply(population, slice)));
  }

  public void step(Stimulus stimulus) {
    stimulus.before(engine);
    if (shares) {
      engine.begin();
      threads.run(updates);
      engine.joinSlices();
      stimulus.after(engine);
      engine.broadcast();
      threads.run(deliveries);
      engine.end();
      meter.bookAfterSpikes(engine.activity());
    } else {
      engine.update();
      stimulus.after(engine);
      engine.finish();
      meter.book(engine.activity());
    }
    // One busy step is no reason to start threads.
    recentEvents +=
        (meter.stepCost().count(Counter.SYNAPTIC_EVENTS) - recentEvents) / SMOOTHING_STEPS;
    shares = mayShare && neurons + recentEvents >= PARALLEL_WORK;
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

  /**
   * Returns how many weights the encoding changed, and warns of any. The float twin changes none.
   */
  public long weightsChanged(Consumer<String> warn) {
    long changed = options.arithmetic() == Arithmetic.FIXED ? engine.network().weightsChanged() : 0;
    if (changed > 0) {
      warn.accept(
          "the weight encoding changed "
              + Names.count(changed)
              + " weights, to fit their weight_bits and sign.");
    }
    return changed;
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
