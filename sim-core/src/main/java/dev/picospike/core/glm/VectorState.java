package dev.picospike.core.glm;

import dev.picospike.core.chip.ChipWords;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.NeuronModel;
import dev.picospike.core.network.Projection;
import dev.picospike.core.network.SynapseModel;
import dev.picospike.core.signal.FeedbackPlan;
import dev.picospike.fixedpoint.WordFormat;
import org.jspecify.annotations.Nullable;

/**
 * What a population keeps in order to learn under a vector signal. The engine allocates by it, and
 * the mapping counts it against a core's memory.
 *
 * @param filtersInput whether each trace is filtered once more, as the neuron's leak filters it
 * @param counters whether it sums each axon's input trace and each neuron's slope
 * @param eligibilities whether each weight has an eligibility
 */
public record VectorState(boolean filtersInput, boolean counters, boolean eligibilities) {
  /** A filtered input trace and a counter are this wide; assumed. */
  static final WordFormat COUNTER = WordFormat.saturating(WordFormat.MAX_BITS);

  private static final VectorState NONE = new VectorState(false, false, false);

  public static VectorState of(NetworkSpec network, int population) {
    FeedbackPlan plan = new FeedbackPlan(network);
    if (!plan.isVector()
        || !(network.populations().get(population).model() instanceof KernelModel model)) {
      return NONE;
    }
    if (model.isVisible()) {
      return new VectorState(model.keep() > 0, false, model instanceof GlmModel);
    }
    boolean counters =
        network.learning().vector().eligibility() == LearningSettings.Eligibility.COUNTERS;
    return plan.hears(population) ? new VectorState(model.keep() > 0, counters, !counters) : NONE;
  }

  /** Returns the registers that each trace of a plastic axon needs. */
  int registersPerTrace() {
    return (filtersInput ? 1 : 0) + (counters ? 1 : 0);
  }

  /** Returns the memory that learning adds to each synapse of a projection. */
  public static int bitsPerSynapse(NetworkSpec network, Projection projection, ChipWords words) {
    return of(network, projection.to())
        .eligibilityBits(plasticWeights(projection.synapses()), words);
  }

  /** Returns the memory that learning adds to each axon of a projection, in each core it enters. */
  public static int bitsPerAxon(NetworkSpec network, Projection projection) {
    return of(network, projection.to()).registerBits(plasticWeights(projection.synapses()));
  }

  /** Returns the memory that learning adds to each neuron, with its feedback weights. */
  public static int bitsPerNeuron(NetworkSpec network, int population, ChipWords words) {
    VectorState state = of(network, population);
    NeuronModel model = network.populations().get(population).model();
    int ownSpikes = model instanceof GlmModel glm ? plasticWeights(glm.feedback()) : 0;
    FeedbackPlan plan = new FeedbackPlan(network);
    return state.eligibilityBits(ownSpikes + (model.isPlastic(network.learning()) ? 1 : 0), words)
        + state.registerBits(ownSpikes)
        + (state.counters ? COUNTER.bits() : 0)
        + (plan.hears(population) ? plan.outputs() * plan.weightBits(population, words) : 0);
  }

  private int eligibilityBits(int weights, ChipWords words) {
    return eligibilities ? weights * words.learning().eligibility().bits() : 0;
  }

  private int registerBits(int traces) {
    return traces * registersPerTrace() * COUNTER.bits();
  }

  private static int plasticWeights(@Nullable SynapseModel synapses) {
    return synapses instanceof KernelSynapses kernel && kernel.plastic()
        ? kernel.weightsPerSynapse()
        : 0;
  }
}
