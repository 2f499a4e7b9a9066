package dev.picospike.core.program;

/** What a node of an expression is. The first six have no operands. */
enum Operator {
  CONSTANT,
  STATE,
  PARAMETER,
  TEMPORARY,
  INPUT,
  STEP,
  NEGATE,
  NOT,
  ABS,
  SIGN,
  RANDOM,
  ADD,
  SUBTRACT,
  MULTIPLY,
  SHIFT_LEFT,
  SHIFT_RIGHT,
  TRUNCATE,
  BIT_AND,
  BIT_OR,
  MIN,
  MAX,
  LESS,
  AT_MOST,
  GREATER,
  AT_LEAST,
  EQUAL,
  UNEQUAL,
  AND,
  OR;

  boolean shifts() {
    return this == SHIFT_LEFT || this == SHIFT_RIGHT || this == TRUNCATE;
  }

  boolean compares() {
    return compareTo(LESS) >= 0 && compareTo(UNEQUAL) <= 0;
  }

  /**
   * Returns the exact result. An operator with one operand ignores the second.
   *
   * @throws ArithmeticException if there is none in 64 bits
   */
  long apply(long left, long right) {
    return switch (this) {
      case NEGATE -> Math.negateExact(left);
      case NOT -> left == 0 ? 1 : 0;
      case ABS -> Math.absExact(left);
      case SIGN -> Long.signum(left);
      case ADD -> Math.addExact(left, right);
      case SUBTRACT -> Math.subtractExact(left, right);
      case MULTIPLY -> Math.multiplyExact(left, right);
      case SHIFT_LEFT -> ExactOperations.shiftLeft(left, right);
      case SHIFT_RIGHT -> ExactOperations.shiftRight(left, right);
      case TRUNCATE -> ExactOperations.truncate(left, right);
      case BIT_AND -> left & right;
      case BIT_OR -> left | right;
      case MIN -> Math.min(left, right);
      case MAX -> Math.max(left, right);
      case LESS -> left < right ? 1 : 0;
      case AT_MOST -> left <= right ? 1 : 0;
      case GREATER -> left > right ? 1 : 0;
      case AT_LEAST -> left >= right ? 1 : 0;
      case EQUAL -> left == right ? 1 : 0;
      case UNEQUAL -> left != right ? 1 : 0;
      case AND -> left == 0 ? 0 : right;
      case OR -> left != 0 ? left : right;
      default -> throw new IllegalStateException(this + " is not a function of its operands");
    };
  }
}
