package dev.picospike.core.engine;

import dev.picospike.core.network.LearningRule;

/**
 * A learning rule that can run. A new rule is one of these, and its line in the readers' registry.
 */
public interface RuleFactory extends LearningRule {
  Synapses build(int projection, Inbox inbox, BuildContext context);
}
