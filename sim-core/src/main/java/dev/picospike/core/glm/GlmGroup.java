package dev.picospike.core.glm;

import dev.picospike.core.Origin;
import dev.picospike.core.StateCodec;
import dev.picospike.core.activity.LearningOperation;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.model.Synapses;
import dev.picospike.core.model.VisibleGroup;
import dev.picospike.core.network.Connectivity;
import dev.picospike.core.network.DenseConnectivity;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.network.ListedConnectivity;
import dev.picospike.core.network.NeuronModel;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Probe;
import dev.picospike.core.network.Projection;
import dev.picospike.core.network.SynapseModel;
import dev.picospike.fixedpoint.RandomWords;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The control of a population of probabilistic neurons: who fires, when weights change, and what
 * that work counts as. Its two subclasses do the arithmetic.
 */
abstract class GlmGroup<B extends SynapseBank> implements VisibleGroup {
  final GlmModel model;
  final BuildContext context;
  final LearningSettings learning;
  final Population population;
  final List<B> banks = new ArrayList<>();

  /** Whether the learning signal multiplies its updates. */
  final boolean modulated;

  private final PopulationActivity activity;
  private final BankFactory<B> factory;
  private final B biases;
  private final @Nullable B feedback;
  private final int feedbackRegisters;
  private final boolean reports;
  private final long stream;
  private final int[] outputs;
  private final int[] targets;
  private final boolean[] draws;
  private boolean clamped;
  private long samples;
  private int rateHalvings;

  /** Builds a bank in the subclass's arithmetic. */
  interface BankFactory<B> {
    B create(String name, Connectivity connectivity, KernelSynapses synapses, Origin origin);
  }

  GlmGroup(GlmModel model, int index, BuildContext context, BankFactory<B> factory) {
    this.model = model;
    this.context = context;
    this.factory = factory;
    learning = context.network().learning();
    population = context.network().populations().get(index);
    activity = context.activity().population(index);
    modulated = model.listens(learning);
    reports = model.reports(learning) && context.broadcaster().inUse();
    stream = context.stream(population.name(), "fire");
    outputs = new int[population.size()];
    targets = new int[outputs.length];
    draws = new boolean[outputs.length];
    biases =
        factory.create(
            population.name() + " bias",
            new DenseConnectivity(1, outputs.length, 0),
            new KernelSynapses(
                Basis.IDENTITY, neuron -> model.biases()[neuron], model.plastic(), 1),
            population.origin());
    biases.holdAtOne();
    banks.add(biases);
    KernelSynapses own = model.feedback();
    feedback =
        own == null
            ? null
            : factory.create(
                population.name() + " feedback",
                ListedConnectivity.oneToOne(outputs.length, 0),
                own,
                population.origin());
    feedbackRegisters = own == null ? 0 : own.basis().registers();
    if (feedback != null) {
      banks.add(feedback);
    }
  }

  /** Works out a neuron's potential, and returns whether it fires on a random word. */
  abstract boolean draw(int neuron, long step, int randomWord);

  /** Sends a neuron's term of the learning signal to the broadcaster. */
  abstract void report(int neuron);

  /** Moves a neuron's eligibilities on by the gradient of its output, or by none if it sat out. */
  abstract void track(int neuron, long step, boolean tookPart);

  /** Adds the eligibilities, times the rate and any signal, to the weights. */
  abstract void apply(long step, int halvings);

  final boolean fired(int neuron) {
    return outputs[neuron] != 0;
  }

  /**
   * The sigmoid's argument is the potential over the bandwidth, so the gradient has that factor
   * too.
   */
  final double rate() {
    return (modulated ? learning.hiddenRate() : learning.rate())
        / (model.bandwidth() == 0 ? 1 : model.bandwidth());
  }

  @Override
  public final void update(long step, boolean learns) {
    long key = RandomWords.key(stream, step);
    for (int neuron = 0; neuron < outputs.length; neuron++) {
      if (takesPart(neuron, step)) {
        draws[neuron] = draw(neuron, step, RandomWords.word(key, neuron));
        outputs[neuron] = clamped ? targets[neuron] : draws[neuron] ? 1 : 0;
        countUpdate(neuron);
        if (reports && learns) {
          report(neuron);
        }
      }
      if (fired(neuron)) {
        activity.fire(neuron);
        activity.markUpdated(neuron);
      }
    }
    Arrays.fill(targets, 0);
  }

  private boolean takesPart(int neuron, long step) {
    return clamped || !model.sequential() || step % outputs.length == neuron;
  }

  private void countUpdate(int neuron) {
    activity.markUpdated(neuron);
    activity.work(LearningOperation.SIGMOID)[neuron]++;
    activity.work(LearningOperation.FILTER_UPDATE)[neuron] += feedbackRegisters;
    activity.work(LearningOperation.TARGET_SPIKE)[neuron] += clamped ? targets[neuron] : 0;
    for (int i = 1; i < banks.size(); i++) {
      activity.work(LearningOperation.KERNEL_PRODUCT)[neuron] += banks.get(i).products(neuron);
    }
  }

  @Override
  public final void learn(long step, boolean endsSample) {
    // A visible neuron learns from its target, so without one it has nothing to learn from.
    if (learning.rule() == LearningSettings.Rule.NONE || (!modulated && !clamped)) {
      return;
    }
    for (int neuron = 0; neuron < outputs.length; neuron++) {
      track(neuron, step, takesPart(neuron, step));
    }
    countForEachWeight(LearningOperation.ELIGIBILITY_UPDATE);
    boolean batch = learning.rule() == LearningSettings.Rule.BATCH;
    if (batch && !endsSample) {
      return;
    }
    if (!modulated || context.broadcaster().signal() != 0) {
      apply(step, rateHalvings);
      countForEachWeight(LearningOperation.WEIGHT_UPDATE);
    }
    boolean commits = batch && ++samples % learning.minibatch() == 0 && learning.minibatch() > 1;
    for (int i = 0; batch && i < banks.size(); i++) {
      banks.get(i).clearEligibility();
      if (commits) {
        banks.get(i).commit();
      }
    }
  }

  private void countForEachWeight(LearningOperation kind) {
    int[] counts = activity.work(kind);
    for (int i = 0; i < banks.size(); i++) {
      B bank = banks.get(i);
      for (int neuron = 0; bank.plastic && neuron < counts.length; neuron++) {
        counts[neuron] += bank.length(neuron);
      }
    }
  }

  @Override
  public final void afterLearning(long step) {
    if (feedback != null) {
      feedback.advance(step, activity.spikes(), activity.spikeCount());
      feedback.countProducts(activity.spikes(), 0);
    }
  }

  @Override
  public final Synapses connect(int index) {
    Projection projection = context.network().projections().get(index);
    KernelSynapses synapses = (KernelSynapses) projection.synapses();
    B bank =
        factory.create(projection.name(), projection.connectivity(), synapses, projection.origin());
    banks.add(bank);
    int registers = synapses.basis().registers();
    return new Synapses() {
      @Override
      public void deliver(long step, PopulationActivity source) {
        bank.advance(step, source.spikes(), source.spikeCount());
        bank.countProducts(source.spikes(), source.spikeCount());
        context.activity().axonTraces()[index] = registers;
      }

      @Override
      public SynapseModel learned(SynapseModel described) {
        return learnedBy(bank, synapses);
      }
    };
  }

  private static KernelSynapses learnedBy(SynapseBank bank, KernelSynapses described) {
    double[] weights = bank.describedWeights();
    return new KernelSynapses(
        described.basis(), index -> weights[index], described.plastic(), described.release());
  }

  @Override
  public final NeuronModel learned(NeuronModel described) {
    KernelSynapses own = model.feedback();
    return new GlmModel(
        model.visible(),
        biases.describedWeights(),
        model.bandwidth(),
        own == null || feedback == null ? null : learnedBy(feedback, own),
        model.sequential(),
        model.plastic());
  }

  @Override
  public final void feed(int neuron) {
    targets[neuron] = 1;
  }

  @Override
  public final void setClamped(boolean clamped) {
    this.clamped = clamped;
  }

  @Override
  public final void setRateHalvings(int halvings) {
    rateHalvings = halvings;
  }

  @Override
  public final boolean drew(int neuron) {
    return draws[neuron];
  }

  @Override
  public final boolean wasLikelier(int neuron) {
    return (voltage(neuron) > 0) == fired(neuron);
  }

  @Override
  public final boolean has(Probe probe) {
    return probe == Probe.VOLTAGE;
  }

  @Override
  public final void clear() {
    for (int i = 1; i < banks.size(); i++) {
      banks.get(i).clear();
    }
    Arrays.fill(outputs, 0);
  }

  @Override
  public void state(StateCodec codec) {
    codec.ints(outputs);
    samples = codec.value(samples);
    banks.forEach(bank -> bank.state(codec));
  }
}
