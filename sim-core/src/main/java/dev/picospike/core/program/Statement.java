package dev.picospike.core.program;

import java.util.List;

/** A checked statement. An {@code elif} is an {@code if} in the {@code else} of another. */
sealed interface Statement {
  /** Sets a state or a temporary. */
  record Assign(Expression target, Expression value) implements Statement {}

  /** Sets the value that the neuron sends when the update ends. A value of 0 sends nothing. */
  record Spike(Expression value) implements Statement {}

  /** Runs one of two blocks. */
  record If(Expression condition, List<Statement> then, List<Statement> otherwise)
      implements Statement {}
}
