package dev.picospike.loihi.learning;

import dev.picospike.core.delivery.Inbox;
import dev.picospike.core.delivery.RuleFactory;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.model.Synapses;
import dev.picospike.loihi.FloatInbox;
import java.util.List;
import java.util.function.Predicate;

/** Changes to a weight and to its tag, applied at the end of each epoch. */
public record LoihiRule(
    Formula weightChange, Formula tagChange, int epochSteps, List<TraceSpec> traces)
    implements RuleFactory, FloatInbox.Rule {
  public static final int MAX_EPOCH = 63;

  static final int TAG_MIN = -256;
  static final int TAG_MAX = 255;

  @Override
  public int bitsPerSynapse() {
    return tagChange.isEmpty() ? 0 : Variable.T.bits;
  }

  @Override
  public int bitsPerAxon() {
    return Variable.X1.bits * count(Variable::followsSource);
  }

  @Override
  public int bitsPerTarget() {
    return Variable.Y1.bits * count(Variable::followsTarget);
  }

  @Override
  public boolean listens() {
    return count(variable -> variable == Variable.R1) > 0;
  }

  int count(Predicate<Variable> chosen) {
    return (int) traces.stream().map(TraceSpec::variable).filter(chosen).count();
  }

  @Override
  public Synapses build(int projection, Inbox inbox, BuildContext context) {
    return new FixedPlasticity(this, projection, inbox, context);
  }

  @Override
  public Synapses buildTwin(int projection, FloatInbox inbox, BuildContext context) {
    return new FloatPlasticity(this, projection, inbox, context);
  }
}
