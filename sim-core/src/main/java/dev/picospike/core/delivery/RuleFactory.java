package dev.picospike.core.delivery;

import dev.picospike.core.model.BuildContext;
import dev.picospike.core.model.Synapses;
import dev.picospike.core.network.LearningRule;

/**
 * A learning rule that can run. A new rule is one of these, and its line in the readers' registry.
 */
public interface RuleFactory extends LearningRule {
  Synapses build(int projection, Inbox inbox, BuildContext context);
}
