package dev.picospike.core.glm;

import dev.picospike.core.StateCodec;
import dev.picospike.core.activity.Activity;
import dev.picospike.core.activity.LearningOperation;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.arithmetic.Overflows;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.model.Synapses;
import dev.picospike.core.network.Connectivity;
import dev.picospike.core.network.DenseConnectivity;
import dev.picospike.core.network.ListedConnectivity;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.core.network.SynapseModel;
import dev.picospike.core.signal.FeedbackPlan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All the banks of weights into one population: its biases, any feedback of its neurons on
 * themselves, and its projections. It adds up a neuron's input, and counts that work.
 */
final class Dendrites {
  final GlmFormats formats;
  final SynapseLoops loops;

  /** The biases come first. */
  final List<SynapseBank> banks = new ArrayList<>();

  /** The banks that learn. */
  final List<SynapseBank> plastic = new ArrayList<>();

  private final BuildContext context;
  private final Arithmetic arithmetic;
  private final PopulationActivity activity;
  private final @Nullable SynapseBank feedback;
  private final int feedbackRegisters;
  private final boolean hasEligibilities;
  private final long[] sums;
  private long samples;

  Dendrites(
      int index,
      double[] biases,
      boolean biasesLearn,
      @Nullable KernelSynapses ownSpikes,
      BuildContext context) {
    this.context = context;
    arithmetic = context.arithmetic();
    formats = GlmFormats.of(context.words().learning(), arithmetic);
    loops = SynapseLoops.of(formats, context);
    activity = context.activity().population(index);
    hasEligibilities = VectorState.of(context.network(), index).eligibilities();
    if (new FeedbackPlan(context.network()).isVector()) {
      context.broadcaster().errors().setForwardWeights(index, this::weighErrors);
    }
    sums = new long[biases.length];
    KernelSynapses biasWeights =
        new KernelSynapses(Basis.IDENTITY, neuron -> biases[neuron], biasesLearn, 1);
    addOwn(index, " bias", new DenseConnectivity(1, biases.length, 0), biasWeights)
        .traces
        .holdAtOne();
    feedback =
        ownSpikes == null
            ? null
            : addOwn(index, " feedback", ListedConnectivity.oneToOne(biases.length, 0), ownSpikes);
    feedbackRegisters = ownSpikes == null ? 0 : ownSpikes.basis().registers();
  }

  private SynapseBank addOwn(
      int index, String suffix, Connectivity connectivity, KernelSynapses synapses) {
    Population population = context.network().populations().get(index);
    return add(
        new Projection(
            population.name() + suffix, index, index, connectivity, synapses, population.origin()));
  }

  private SynapseBank add(Projection projection) {
    SynapseBank bank = new SynapseBank(projection, formats, loops, context);
    banks.add(bank);
    if (bank.plastic) {
      plastic.add(bank);
    }
    return bank;
  }

  /** Builds the bank of a projection that ends here. */
  Synapses connect(int index) {
    Projection projection = context.network().projections().get(index);
    SynapseBank bank = add(projection);
    int registers = ((KernelSynapses) projection.synapses()).basis().registers();
    return new Synapses() {
      @Override
      public void deliver(long step, PopulationActivity source) {
        bank.deliver(step, source, true);
        context.activity().axonTraces()[index] =
            registers | bank.takeInputUpdates() << Activity.LEARNING_TRACES_SHIFT;
      }

      @Override
      public SynapseModel learned(SynapseModel described) {
        return bank.learned();
      }
    };
  }

  /** Adds up the input of a range of neurons, and counts them as updated. */
  void sumInputs(int from, int to, long step) {
    Arrays.fill(sums, from, to, 0);
    for (int i = 0; i < banks.size(); i++) {
      banks.get(i).addInputs(from, to, step, sums);
      if (i > 0) {
        banks.get(i).countProducts(from, to, activity.work(LearningOperation.KERNEL_PRODUCT));
      }
    }
    for (int neuron = from; neuron < to; neuron++) {
      activity.markUpdated(neuron);
    }
    if (feedbackRegisters > 0) {
      Arrays.fill(activity.work(LearningOperation.FILTER_UPDATE), from, to, feedbackRegisters);
    }
  }

  /** Returns a neuron's bias plus its weights times their traces, as a potential of any size. */
  long input(int neuron) {
    return arithmetic.rescale(sums[neuron], formats.potentialShift());
  }

  /** Returns a potential as its word stores it. */
  long fit(long potential) {
    return arithmetic.fit(
        potential, formats.potential().word(), context.overflows(), Overflows.Word.POTENTIAL);
  }

  /** Passes the step's spikes to the neurons that fired them. */
  void feedBack(long step) {
    if (feedback != null) {
      feedback.deliver(step, activity, false);
      int updates = feedback.takeInputUpdates();
      for (int neuron = 0; updates > 0 && neuron < feedback.layout.targets; neuron++) {
        activity.work(LearningOperation.TRACE_UPDATE)[neuron] += updates;
      }
    }
  }

  /** Takes a step's traces into the input traces of each bank that learns under a vector signal. */
  void followInputs(long step) {
    for (int i = 0; i < plastic.size(); i++) {
      plastic.get(i).inputs().follow(step);
    }
  }

  /** Changes one neuron's weights under a vector signal, unless its rate or its own signal is 0. */
  void changeWeights(int neuron, long step, double rate, long signal, int randomWord) {
    if (rate == 0 || arithmetic.sign(signal) == 0) {
      return;
    }
    loops.setGain(
        rate, signal, hasEligibilities ? formats.eligibility() : formats.trace(), randomWord);
    for (int i = 0; i < plastic.size(); i++) {
      plastic.get(i).changeWeights(neuron, step, hasEligibilities);
    }
    countForEachWeight(neuron, LearningOperation.WEIGHT_UPDATE);
  }

  private void weighErrors(
      int sourcePopulation, boolean signOnly, long[] errors, int first, long[] sums) {
    for (int i = 0; i < banks.size(); i++) {
      SynapseBank bank = banks.get(i);
      for (int neuron = 0;
          bank.source == sourcePopulation && neuron < bank.layout.targets;
          neuron++) {
        bank.weighError(neuron, errors[first + neuron], signOnly, sums);
      }
    }
  }

  /** Counts an operation for each of a neuron's weights that learn. */
  void countForEachWeight(int neuron, LearningOperation kind) {
    int[] counts = activity.work(kind);
    for (int i = 0; i < plastic.size(); i++) {
      counts[neuron] += plastic.get(i).layout.length(neuron);
    }
  }

  /** Ends a sample under the batch rule, and with it perhaps a minibatch. */
  void endBatchSample() {
    int minibatch = context.network().learning().minibatch();
    boolean commits = ++samples % minibatch == 0 && minibatch > 1;
    for (int i = 0; i < plastic.size(); i++) {
      plastic.get(i).clearEligibility();
      if (commits) {
        plastic.get(i).commit();
      }
    }
  }

  double[] learnedBiases() {
    return banks.get(0).describedWeights();
  }

  @Nullable KernelSynapses learnedFeedback() {
    return feedback == null ? null : feedback.learned();
  }

  /** Forgets the traces and the spikes under way. The biases' trace stays at 1. */
  void clear() {
    for (int i = 1; i < banks.size(); i++) {
      banks.get(i).clear();
    }
    for (int i = 0; i < plastic.size(); i++) {
      plastic.get(i).clearInputs();
    }
  }

  void state(StateCodec codec) {
    samples = codec.value(samples);
    banks.forEach(bank -> bank.state(codec));
  }
}
