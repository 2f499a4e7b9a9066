package dev.picospike.loihi.learning;

import dev.picospike.core.StateCodec;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.model.Synapses;
import dev.picospike.core.network.IntegerSynapses;
import dev.picospike.core.network.SynapseModel;
import dev.picospike.core.network.WeightEncoding;
import dev.picospike.loihi.FloatInbox;
import java.util.stream.IntStream;

/**
 * The float twin of {@link FixedPlasticity}. It keeps the rule's ranges and scale, and rounds
 * nothing.
 */
final class FloatPlasticity extends Plasticity {
  private final Synapses delivery;
  private final WeightEncoding range;

  /** Indexed as the weights are. */
  private final double[] weights;

  private final double[] tags;

  FloatPlasticity(LoihiRule rule, int projectionIndex, FloatInbox inbox, BuildContext context) {
    super(rule, projectionIndex, context);
    IntegerSynapses synapses = (IntegerSynapses) projection.synapses();
    range = synapses.encoding();
    weights = IntStream.range(0, index.size()).mapToDouble(synapses.ideal()).toArray();
    tags = new double[weights.length];
    delivery = inbox.connect(projection, at -> weights[at]);
  }

  @Override
  public void deliver(long step, PopulationActivity source) {
    delivery.deliver(step, source);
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
      return traces.at(variable, phase)
          .doubles()[variable.followsSource() ? source : variable.followsTarget() ? target : 0];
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
  void synapseState(StateCodec codec) {
    codec.doubles(weights);
    codec.doubles(tags);
  }
}
