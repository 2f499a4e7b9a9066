package dev.picospike.loihi.learning;

import dev.picospike.core.StateCodec;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.model.Synapses;
import dev.picospike.core.network.IntegerSynapses;
import dev.picospike.core.network.SynapseModel;
import dev.picospike.core.network.WeightEncoding;
import dev.picospike.loihi.FloatInbox;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The float twin of {@link FixedPlasticity}. It keeps the rule's ranges and scale, and rounds
 * nothing.
 */
final class FloatPlasticity extends Plasticity {
  private final Synapses delivery;
  private final WeightEncoding range;

  /** By weight index. */
  private final double[] weights;

  private final double[] tags;
  private final double[][][] history = new double[Variable.values().length][][];
  private final double[] keeps;

  FloatPlasticity(LoihiRule rule, int projectionIndex, FloatInbox inbox, BuildContext context) {
    super(rule, projectionIndex, context);
    IntegerSynapses synapses = (IntegerSynapses) projection.synapses();
    range = synapses.encoding();
    weights = IntStream.range(0, index.size()).mapToDouble(synapses.ideal()).toArray();
    tags = new double[weights.length];
    delivery = inbox.connect(projection, at -> weights[at]);
    for (Variable variable : Variable.values()) {
      history[variable.ordinal()] =
          new double[variable.isTrace() ? rule.epochSteps() : 0][neuronsOf(variable)];
    }
    keeps = rule.traces().stream().mapToDouble(TraceSpec::keep).toArray();
  }

  @Override
  public void deliver(long step, PopulationActivity source) {
    delivery.deliver(step, source);
  }

  @Override
  void feelReward(long step, int phase) {
    double[][] own = history[Variable.R1.ordinal()];
    for (int i = 0; i < keeps.length; i++) {
      if (rule.traces().get(i).variable() == Variable.R1) {
        own[phase][0] =
            cap(
                own[Math.floorMod(phase - 1, own.length)][0] * keeps[i]
                    + rule.traces().get(i).impulse() * context.broadcaster().signal());
      }
    }
  }

  @Override
  void replayTraces(long step) {
    for (int i = 0; i < keeps.length; i++) {
      TraceSpec trace = rule.traces().get(i);
      double[][] own = history[trace.variable().ordinal()];
      EpochSpikes spikes = followed.get(i);
      for (int neuron = 0; trace.variable() != Variable.R1 && neuron < own[0].length; neuron++) {
        double value =
            cap(
                own[own.length - 1][neuron]
                    + Math.max(0.0, spikes.counts[neuron] - 1) * trace.impulse());
        for (int phase = 0; phase < own.length; phase++) {
          value =
              cap(
                  value * keeps[i]
                      + (spikes.fired[neuron] != 0 && spikes.lastPhases[neuron] == phase
                          ? trace.impulse()
                          : 0));
          own[phase][neuron] = value;
        }
      }
    }
  }

  private static double cap(double trace) {
    return Math.max(-TraceSpec.MAX - 1, Math.min(TraceSpec.MAX, trace));
  }

  @Override
  void updateSynapse(int synapse, int source, int target) {
    int at = index.weightIndex(synapse);
    double weight = weights[at] + change(formulas[0], at, source, target);
    tags[at] =
        Math.max(
            LoihiRule.TAG_MIN,
            Math.min(LoihiRule.TAG_MAX, tags[at] + change(formulas[1], at, source, target)));
    weights[at] = Math.max(range.min(), Math.min(range.max(), weight));
  }

  private double change(Formula formula, int at, int source, int target) {
    double sum = 0;
    for (Term term : formula.terms) {
      double product =
          isOpen(term, source, target)
              ? Math.scalb((double) term.mantissa(), term.exponent() - term.rightShift())
              : 0;
      for (Factor factor : term.factors()) {
        product *=
            factor.apply(read(factor.variable(), phase(term, source, target), at, source, target));
      }
      sum += product;
    }
    return sum;
  }

  private double read(Variable variable, int phase, int at, int source, int target) {
    if (variable.isTrace()) {
      return history[variable.ordinal()][phase][
          variable.followsSource() ? source : variable.followsTarget() ? target : 0];
    }
    return variable == Variable.W
        ? weights[at]
        : variable == Variable.T
            ? tags[at]
            : variable == Variable.X0 ? sources.fired[source] : targets.fired[target];
  }

  @Override
  public SynapseModel learned(SynapseModel model) {
    double[] now = weights.clone();
    return ((IntegerSynapses) model).withLearned(at -> now[at]);
  }

  @Override
  public void clear() {
    super.clear();
    for (double[][] trace : history) {
      for (double[] row : trace) {
        Arrays.fill(row, 0);
      }
    }
  }

  @Override
  public void state(StateCodec codec) {
    super.state(codec);
    Stream.concat(Stream.of(weights, tags), Arrays.stream(history).flatMap(Arrays::stream))
        .forEach(codec::doubles);
  }
}
