package dev.picospike.core.delivery;

import dev.picospike.core.model.BuildContext;
import dev.picospike.core.model.Synapses;
import dev.picospike.core.network.LearningRule;

/**
 * A learning rule that can run. A new rule implements this, and registers a RuleFormat as a
 * service.
 */
public interface RuleFactory extends LearningRule {
  Synapses build(int projection, Inbox inbox, BuildContext context);
}
