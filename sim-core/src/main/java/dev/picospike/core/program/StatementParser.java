package dev.picospike.core.program;

import dev.picospike.core.InputException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Parses and checks the statements of an update. */
final class StatementParser {
  private final Tokens tokens;
  private final Scope scope;
  private final ExpressionParser expressions;
  private boolean graded;

  StatementParser(Tokens tokens, Scope scope) {
    this.tokens = tokens;
    this.scope = scope;
    expressions = new ExpressionParser(tokens, scope);
  }

  List<Statement> program() {
    if (tokens.indent() < 0) {
      throw tokens.error("the update has no statement", "Write what a neuron does in one step.");
    }
    List<Statement> body = block(tokens.indent());
    if (tokens.indent() >= 0) {
      throw misaligned();
    }
    return body;
  }

  /** Returns whether any spike so far has had a value. */
  boolean isGraded() {
    return graded;
  }

  private List<Statement> block(int indent) {
    List<Statement> statements = new ArrayList<>();
    while (tokens.indent() == indent) {
      statements.add(tokens.accept("if") ? conditional(indent) : simple());
    }
    if (tokens.indent() > indent) {
      throw misaligned();
    }
    return List.copyOf(statements);
  }

  private InputException misaligned() {
    return tokens.error(
        "this line's indent matches no block",
        "Line it up with the statements that it belongs to.");
  }

  private Statement conditional(int indent) {
    expressions.count(1);
    Expression condition = expressions.expression();
    BitSet before = (BitSet) scope.assigned().clone();
    List<Statement> then = branch(indent);
    BitSet afterThen = scope.swapAssigned(before);
    List<Statement> otherwise = List.of();
    if (tokens.indent() == indent && tokens.accept("elif")) {
      otherwise = List.of(conditional(indent));
    } else if (tokens.indent() == indent && tokens.accept("else")) {
      otherwise = branch(indent);
    }
    scope.assigned().and(afterThen);
    return new Statement.If(condition, then, otherwise);
  }

  private List<Statement> branch(int indent) {
    tokens.expect(":", "End an if, elif or else with a colon. Compare with ==.");
    if (!tokens.accept(Tokens.END)) {
      return List.of(simple());
    }
    if (tokens.indent() <= indent) {
      throw tokens.error(
          "a branch has no statements", "Indent them further than their if, elif or else.");
    }
    return expressions.nested(() -> block(tokens.indent()));
  }

  private Statement simple() {
    expressions.count(1);
    Statement statement = tokens.accept("spike") ? spike() : assignment();
    tokens.expect(Tokens.END, "Write one statement on each line, after update: |.");
    return statement;
  }

  private Statement spike() {
    if (tokens.peek().equals(Tokens.END)) {
      return new Statement.Spike(Expression.constant(1));
    }
    graded = true;
    return new Statement.Spike(expressions.expression());
  }

  private Statement assignment() {
    String remedy =
        "A statement is NAME = VALUE, spike, or an if with its elif and else. There are no loops,"
            + " and no +=.";
    if (!Scope.isName(tokens.peek())) {
      throw tokens.unexpected("a statement", remedy);
    }
    String name = tokens.next();
    tokens.expect("=", remedy);
    Expression value = expressions.expression();
    return new Statement.Assign(scope.write(name, tokens), value);
  }
}
