package dev.picospike.core.program;

import java.util.List;

/**
 * A node of a checked expression. It holds numbers only: no name or text of the user's gets here.
 *
 * @param value a constant's value, a variable's place in its list, or the number of a random draw
 * @param line within the program, from 0
 */
record Expression(Operator operator, List<Expression> operands, long value, Range range, int line) {
  static Expression constant(long value) {
    return new Expression(Operator.CONSTANT, List.of(), value, Range.of(value, value), 0);
  }

  static Expression variable(Operator kind, int index) {
    return new Expression(kind, List.of(), index, Range.ANY, 0);
  }

  static Expression of(Operator operator, int line, Expression... operands) {
    return new Expression(operator, List.of(operands), 0, Range.ANY, line);
  }

  Expression with(List<Expression> otherOperands, Range otherRange) {
    return new Expression(operator, otherOperands, value, otherRange, line);
  }

  int index() {
    return (int) value;
  }

  /** Returns a variable's place in a list of so many states, followed by the temporaries. */
  int place(int states) {
    return index() + (operator == Operator.STATE ? 0 : states);
  }

  Expression left() {
    return operands.get(0);
  }

  /** Returns the last operand, which is also the first where there is only one. */
  Expression right() {
    return operands.get(operands.size() - 1);
  }

  boolean isConstant() {
    return operator == Operator.CONSTANT;
  }
}
