package dev.picospike.core.program;

import dev.picospike.core.words.StateWord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Fits a program to one population. Parameters that all its neurons share become constants, what
 * depends only on those is worked out, and every node learns its range.
 */
final class Specialiser {
  private final List<StateWord> words;
  private final List<Range> parameters;
  private final Range input;

  /**
   * The ranges at the place that the walk has reached: of the states, and then of the temporaries.
   */
  private Range[] variables;

  private Specialiser(Program program, int[][] parameters, int inputBits) {
    words = program.declaration().states();
    this.parameters = Arrays.stream(parameters).map(Specialiser::rangeOf).toList();
    input = Range.signed(inputBits);
    variables = new Range[words.size() + program.temporaries()];
    Arrays.setAll(
        variables, index -> index < words.size() ? rangeOf(words.get(index)) : Range.of(0, 0));
  }

  /** Returns the body for inputs of at most so many bits, sign included. */
  static List<Statement> specialise(Program program, int[][] parameters, int inputBits) {
    return new Specialiser(program, parameters, inputBits).block(program.body());
  }

  static Range rangeOf(int[] values) {
    return Range.of(
        Arrays.stream(values).min().orElseThrow(), Arrays.stream(values).max().orElseThrow());
  }

  private static Range rangeOf(StateWord word) {
    return Range.of(word.min(), word.max());
  }

  private List<Statement> block(List<Statement> statements) {
    List<Statement> kept = new ArrayList<>();
    for (Statement statement : statements) {
      if (statement instanceof Statement.Assign assign) {
        kept.add(assign(assign));
      } else if (statement instanceof Statement.Spike spike) {
        kept.add(new Statement.Spike(fold(spike.value())));
      } else {
        kept.addAll(conditional((Statement.If) statement));
      }
    }
    return kept;
  }

  private Statement assign(Statement.Assign assign) {
    Expression value = fold(assign.value());
    Range range = Range.of(value.range().min(), value.range().max());
    if (assign.target().operator() == Operator.STATE) {
      StateWord word = words.get(assign.target().index());
      range = range.within(word.min(), word.max()) ? range : rangeOf(word);
    }
    variables[assign.target().place(words.size())] = range;
    return new Statement.Assign(assign.target(), value);
  }

  private List<Statement> conditional(Statement.If branch) {
    Expression condition = fold(branch.condition());
    if (condition.isConstant()) {
      return block(condition.value() != 0 ? branch.then() : branch.otherwise());
    }
    Range[] before = variables.clone();
    List<Statement> then = block(branch.then());
    Range[] afterThen = variables;
    variables = before;
    List<Statement> otherwise = block(branch.otherwise());
    Arrays.setAll(variables, index -> variables[index].union(afterThen[index]));
    return List.of(new Statement.If(condition, then, otherwise));
  }

  private Expression fold(Expression node) {
    return switch (node.operator()) {
      case CONSTANT -> node;
      case STATE, TEMPORARY -> leaf(node, variables[node.place(words.size())]);
      case PARAMETER -> leaf(node, parameters.get(node.index()));
      case INPUT -> leaf(node, input);
      case STEP -> leaf(node, Range.of(0, Long.MAX_VALUE));
      default -> operation(node);
    };
  }

  private static Expression leaf(Expression node, Range range) {
    return range.min() == range.max()
        ? Expression.constant(range.min())
        : node.with(List.of(), range);
  }

  private Expression operation(Expression node) {
    Operator operator = node.operator();
    Expression left = fold(node.left());
    Expression right = node.operands().size() == 1 ? left : fold(node.right());
    if (left.isConstant() && (operator == Operator.AND || operator == Operator.OR)) {
      return (left.value() != 0) == (operator == Operator.AND) ? right : left;
    }
    Range range = Range.of(operator, left.range(), right.range());
    // What may fail is left to the run, which may never reach it.
    if (left.isConstant()
        && right.isConstant()
        && operator != Operator.RANDOM
        && !range.mayFail()) {
      return Expression.constant(operator.apply(left.value(), right.value()));
    }
    return node.with(node.operands().size() == 1 ? List.of(left) : List.of(left, right), range);
  }
}
