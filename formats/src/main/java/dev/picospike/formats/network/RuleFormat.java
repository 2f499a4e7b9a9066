package dev.picospike.formats.network;

import dev.picospike.core.network.LearningRule;
import dev.picospike.core.network.Population;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.Node;
import java.util.List;

/**
 * How a projection's learning rule is written in a network file. It is registered as a {@link
 * ModelFormat} is.
 *
 * @param <R> the description that it reads and writes
 */
public interface RuleFormat<R extends LearningRule> {
  /** Returns what a projection's learning block writes after {@code rule:}. */
  String name();

  Class<R> type();

  /** Returns the keys of the learning block, apart from {@code rule}. */
  List<String> keys();

  R read(Fields fields, List<Population> populations, Population target);

  /** Adds a rule's keys to a learning block. */
  void write(R rule, List<Population> populations, Node.Mapping learning);
}
