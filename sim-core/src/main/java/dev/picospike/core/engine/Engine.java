package dev.picospike.core.engine;

import dev.picospike.core.Origin;
import dev.picospike.core.StateCodec;
import dev.picospike.core.activity.Activity;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.activity.SlotOrder;
import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.arithmetic.Overflows;
import dev.picospike.core.chip.ChipWords;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.model.GroupFactory;
import dev.picospike.core.model.NeuronGroup;
import dev.picospike.core.model.SlicedGroup;
import dev.picospike.core.model.SlicedSynapses;
import dev.picospike.core.model.Slices;
import dev.picospike.core.model.Synapses;
import dev.picospike.core.model.VisibleGroup;
import dev.picospike.core.network.Convolution;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.core.signal.Broadcaster;
import dev.picospike.kernels.Kernels;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs a network. A step has two halves, so that a caller can see its spikes and answer with a
 * reward or the end of a sample before the network learns from it.
 */
public final class Engine {
  /** Rewards are at most this in size. */
  public static final double MAX_REWARD = 1e6;

  private final NetworkSpec network;
  private final Activity activity;

  /** One for each population, and then one for the broadcaster. */
  private final List<Overflows> overflows;

  private final Broadcaster broadcaster;
  private final NeuronGroup[] groups;
  private final Synapses[] synapses;
  private final PopulationActivity[] sources;
  private final int[][] incoming;
  private final int[] slices;
  private long step;
  private boolean learning = true;
  private boolean learns;
  private boolean endsSample;

  public Engine(
      NetworkSpec network, ChipWords words, Arithmetic arithmetic, Kernels kernels, long seed) {
    this.network = network;
    activity =
        new Activity(
            IntStream.range(0, network.populations().size())
                .mapToObj(index -> orderOf(network, index, arithmetic))
                .toList(),
            network.projections().size());
    groups = new NeuronGroup[network.populations().size()];
    overflows = Stream.generate(Overflows::new).limit(groups.length + 1L).toList();
    broadcaster = new Broadcaster(network, words, arithmetic, seed, overflows.get(groups.length));
    Arrays.setAll(
        groups,
        index ->
            ((GroupFactory) network.populations().get(index).model())
                .build(
                    index,
                    new BuildContext(
                        network,
                        words,
                        arithmetic,
                        kernels.copy(),
                        seed,
                        activity,
                        overflows.get(index),
                        broadcaster)));
    synapses = new Synapses[network.projections().size()];
    Arrays.setAll(synapses, index -> groups[network.projections().get(index).to()].connect(index));
    sources =
        network.projections().stream()
            .map(projection -> activity.population(projection.from()))
            .toArray(PopulationActivity[]::new);
    incoming =
        IntStream.range(0, groups.length)
            .mapToObj(
                population ->
                    IntStream.range(0, synapses.length)
                        .filter(index -> network.projections().get(index).to() == population)
                        .toArray())
            .toArray(int[][]::new);
    slices = new int[groups.length];
    Arrays.fill(slices, 1);
  }

  /** Cuts each large population into slices for threads, if it and all its synapses allow that. */
  public void sliceFor(int threads) {
    for (int population = 0; population < groups.length; population++) {
      Slices cuts = Slices.forThreads(network.populations().get(population).size(), threads);
      List<Synapses> into =
          Arrays.stream(incoming[population]).mapToObj(index -> synapses[index]).toList();
      if (cuts.count() > 1
          && groups[population] instanceof SlicedGroup group
          && into.stream().allMatch(SlicedSynapses.class::isInstance)) {
        group.slice(cuts);
        into.forEach(each -> ((SlicedSynapses) each).slice(cuts));
        slices[population] = cuts.count();
      }
    }
  }

  public int slices(int population) {
    return slices[population];
  }

  private static SlotOrder orderOf(NetworkSpec network, int index, Arithmetic arithmetic) {
    Population population = network.populations().get(index);
    List<Projection> projections = network.into(index);
    // Rules index their weights by neuron.
    boolean free =
        arithmetic == Arithmetic.FIXED
            && ((GroupFactory) population.model()).takesAnyOrder()
            && projections.stream()
                .noneMatch(projection -> projection.synapses().isPlastic(network.learning()));
    for (Projection projection : projections) {
      if (free && projection.connectivity() instanceof Convolution convolution) {
        return new SlotOrder(population.size(), convolution.outChannels());
      }
    }
    return SlotOrder.plain(population.size());
  }

  /** The first half of a step: every neuron is updated. */
  public void update() {
    begin();
    for (int population = 0; population < groups.length; population++) {
      groups[population].update(step, learns);
    }
  }

  /** Opens a step. The slices can then be updated in any order, or at once. */
  public void begin() {
    activity.clear();
    broadcaster.expire();
    learns = isLearning();
  }

  public void update(int population, int slice) {
    if (slices[population] == 1) {
      groups[population].update(step, learns);
    } else {
      ((SlicedGroup) groups[population]).updateSlice(slice, step);
    }
  }

  /** Ends the first half, once every slice is updated. */
  public void joinSlices() {
    for (int population = 0; population < groups.length; population++) {
      if (slices[population] > 1) {
        ((SlicedGroup) groups[population]).joinSlices();
      }
    }
  }

  /** The second half: the signal is broadcast, the network learns, and the spikes leave. */
  public void finish() {
    broadcast();
    for (int population = 0; population < groups.length; population++) {
      deliverTo(population);
    }
    end();
  }

  /** Opens the second half. The slices can then be delivered to in any order, or at once. */
  public void broadcast() {
    LearningSettings settings = network.learning();
    endsSample |= settings.sampleSteps() > 0 && (step + 1) % settings.sampleSteps() == 0;
    if (learns && (endsSample || settings.rule() != LearningSettings.Rule.BATCH)) {
      broadcaster.tick(step, activity);
    }
  }

  /** Lets a slice learn, and sends it the step's spikes. It writes to nothing of any other. */
  public void deliverTo(int population, int slice) {
    if (slices[population] == 1) {
      deliverTo(population);
      return;
    }
    for (int projection : incoming[population]) {
      ((SlicedSynapses) synapses[projection]).deliverSlice(slice, step, sources[projection]);
    }
  }

  private void deliverTo(int population) {
    if (learns) {
      groups[population].learn(step, endsSample);
    }
    groups[population].afterLearning(step);
    for (int projection : incoming[population]) {
      synapses[projection].deliver(step, sources[projection]);
      synapses[projection].learn(step, learns);
    }
  }

  /** Closes the step. */
  public void end() {
    step++;
    if (endsSample) {
      clear();
    }
    endsSample = false;
  }

  /** Makes this step the last of its sample. State is cleared after it. */
  public void endSample() {
    endsSample = true;
  }

  /** Hands the broadcaster an outside reward for this step. While learning is off it has no use. */
  public void reward(double reward) {
    if (!(Math.abs(reward) <= MAX_REWARD)) {
      throw Origin.NONE.error(
          "a reward of " + reward + " is out of range.", "Keep rewards within a million.");
    }
    if (isLearning()) {
      broadcaster.reward(reward);
    }
  }

  /** Clamps every visible neuron to what it is fed, or lets them run free. */
  public void setClamped(boolean clamped) {
    for (int i = 0; i < groups.length; i++) {
      if (network.populations().get(i).model().isVisible()) {
        ((VisibleGroup) groups[i]).setClamped(clamped);
      }
    }
  }

  public void setLearning(boolean on) {
    learning = on;
  }

  public boolean isLearning() {
    return learning && network.learning().isOn(step);
  }

  /** Forgets voltages, traces and spikes under way. Weights and eligibilities stay. */
  public void clear() {
    for (NeuronGroup group : groups) {
      group.clear();
    }
    for (Synapses projection : synapses) {
      projection.clear();
    }
  }

  /** Clears the state and goes on from another step. */
  public void restartAt(long otherStep) {
    clear();
    step = otherStep;
  }

  /** Returns the step that is under way, or that comes next. */
  public long step() {
    return step;
  }

  public NetworkSpec network() {
    return network;
  }

  public Activity activity() {
    return activity;
  }

  public NeuronGroup group(int population) {
    return groups[population];
  }

  /** Returns each population's overflows, and then the broadcaster's. */
  public List<Overflows> overflows() {
    return overflows;
  }

  public Broadcaster broadcaster() {
    return broadcaster;
  }

  /** Returns the network with all that it has learned. */
  public NetworkSpec learned() {
    List<Population> populations =
        IntStream.range(0, groups.length)
            .mapToObj(
                i ->
                    network
                        .populations()
                        .get(i)
                        .withModel(groups[i].learned(network.populations().get(i).model())))
            .toList();
    List<Projection> projections =
        IntStream.range(0, synapses.length)
            .mapToObj(
                i ->
                    network
                        .projections()
                        .get(i)
                        .withSynapses(synapses[i].learned(network.projections().get(i).synapses())))
            .toList();
    return new NetworkSpec(
        populations,
        projections,
        network.learning(),
        network.mapping(),
        network.logged(),
        network.origin());
  }

  /** Saves or restores everything, between two steps. */
  public void state(StateCodec codec) {
    step = codec.value(step);
    learning = codec.flag(learning);
    overflows.forEach(own -> own.state(codec));
    broadcaster.state(codec);
    for (NeuronGroup group : groups) {
      group.state(codec);
    }
    for (Synapses projection : synapses) {
      projection.state(codec);
    }
  }
}
