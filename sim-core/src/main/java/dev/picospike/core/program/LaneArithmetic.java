package dev.picospike.core.program;

import java.util.function.Function;

/**
 * Translates expressions into 32-bit lanes, where their ranges show that this is exact. A wider
 * value can only be a product, as in a decay, which is never formed but shifted down in two parts.
 */
final class LaneArithmetic {
  /** The program needs something that lanes cannot do exactly. */
  static final class Unsuited extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Unsuited() {
      super(null, null, false, false);
    }
  }

  /** What lanes hold of an expression. */
  sealed interface Value {}

  /** A value that fits a lane. */
  record Narrow(int node, Range range) implements Value {}

  /** The value {@code large * small + addend}, which does not. */
  record Product(Narrow large, Narrow small, Narrow addend) implements Value {}

  private final LaneGraph graph;
  private final Function<Expression, Value> variables;

  LaneArithmetic(LaneGraph graph, Function<Expression, Value> variables) {
    this.graph = graph;
    this.variables = variables;
  }

  static void require(boolean suited) {
    if (!suited) {
      throw new Unsuited();
    }
  }

  private static boolean fitsLane(Range range) {
    return range.within(Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  static Narrow narrow(Value value) {
    require(value instanceof Narrow);
    return (Narrow) value;
  }

  private static Narrow narrow(int node, Range range) {
    require(fitsLane(range));
    return new Narrow(node, range);
  }

  Narrow constant(long value) {
    return narrow(graph.constant(value), Range.of(value, value));
  }

  /** Returns the mask of the lanes in which an expression is not 0. */
  int truth(Expression node) {
    return switch (node.operator()) {
      case NOT -> graph.not(truth(node.left()));
      case AND -> graph.and(truth(node.left()), truth(node.right()));
      case OR -> graph.or(truth(node.left()), truth(node.right()));
      case LESS -> less(node.left(), node.right());
      case GREATER -> less(node.right(), node.left());
      case AT_LEAST -> graph.not(less(node.left(), node.right()));
      case AT_MOST -> graph.not(less(node.right(), node.left()));
      case EQUAL -> graph.not(unequal(node));
      case UNEQUAL -> unequal(node);
      default -> graph.nonZero(lane(node));
    };
  }

  private int lane(Expression node) {
    return narrow(value(node)).node();
  }

  private int unequal(Expression node) {
    return graph.nonZero(graph.xor(lane(node.left()), lane(node.right())));
  }

  private int less(Expression left, Expression right) {
    return less(narrow(value(left)), narrow(value(right)));
  }

  private int less(Narrow left, Narrow right) {
    return graph.negative(apply(Operator.SUBTRACT, left, right).node());
  }

  Value value(Expression node) {
    require(!node.range().mayFail());
    return switch (node.operator()) {
      case CONSTANT -> constant(node.value());
      case STATE, TEMPORARY, PARAMETER, INPUT -> variables.apply(node);
      case STEP, RANDOM -> throw new Unsuited();
      case NOT, LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, UNEQUAL ->
          narrow(graph.negate(truth(node)), node.range());
      default -> arithmetic(node);
    };
  }

  private Value arithmetic(Expression node) {
    Operator operator = node.operator();
    Value left = value(node.left());
    Value right = node.operands().size() == 1 ? left : value(node.right());
    if (left instanceof Product product) {
      return onProduct(node, product, right);
    }
    if (right instanceof Product product) {
      require(operator == Operator.ADD || operator == Operator.SUBTRACT);
      return plus(operator == Operator.ADD ? product : negated(product), narrow(left));
    }
    if (operator == Operator.MULTIPLY && !fitsLane(node.range())) {
      boolean leftIsLarge = node.left().range().bits() >= node.right().range().bits();
      return new Product(
          narrow(leftIsLarge ? left : right), narrow(leftIsLarge ? right : left), constant(0));
    }
    return apply(operator, narrow(left), narrow(right));
  }

  private Narrow apply(Operator operator, Narrow left, Narrow right) {
    int a = left.node();
    int b = right.node();
    int node =
        switch (operator) {
          case NEGATE -> graph.negate(a);
          case ABS -> graph.abs(a);
          case SIGN -> graph.or(graph.negative(a), graph.negate(graph.nonZero(a)));
          case ADD -> graph.add(a, b);
          case SUBTRACT -> graph.subtract(a, b);
          case MULTIPLY -> graph.multiply(a, b);
          case BIT_AND -> graph.and(a, b);
          case BIT_OR -> graph.or(a, b);
          case MIN -> graph.select(less(left, right), a, b);
          case MAX -> graph.select(less(left, right), b, a);
          case AND -> graph.and(graph.nonZero(a), b);
          case OR -> graph.select(graph.nonZero(a), a, b);
          case SHIFT_LEFT -> graph.shiftLeft(a, count(right));
          case SHIFT_RIGHT -> graph.shiftRight(a, count(right));
          case TRUNCATE ->
              graph.shiftRight(graph.add(a, towardZero(a, count(right))), count(right));
          default -> throw new Unsuited();
        };
    return narrow(node, Range.of(operator, left.range(), right.range()));
  }

  /** Lanes all shift by the same count. */
  private static int count(Narrow count) {
    require(
        count.range().min() == count.range().max() && count.range().within(0, Integer.SIZE - 2));
    return (int) count.range().min();
  }

  /** Returns what turns a shift's rounding down into rounding toward zero, given the sign. */
  private int towardZero(int signed, int count) {
    return graph.and(graph.negative(signed), graph.constant((1 << count) - 1));
  }

  private Value onProduct(Expression node, Product product, Value right) {
    boolean pure = graph.is(product.addend().node(), 0);
    return switch (node.operator()) {
      case NEGATE -> negated(product);
      case ADD -> plus(product, narrow(right));
      case SUBTRACT -> plus(product, unary(Operator.NEGATE, narrow(right)));
      case SHIFT_RIGHT -> narrow(shifted(product, count(narrow(right))), node.range());
      case TRUNCATE -> {
        require(pure);
        int count = count(narrow(right));
        int sign =
            product.small().range().min() >= 0
                ? product.large().node()
                : graph.xor(product.large().node(), product.small().node());
        // A product by 2^count has no fraction to round.
        Narrow addend =
            graph.is(product.small().node(), 1 << count)
                ? constant(0)
                : narrow(towardZero(sign, count), Range.of(0, (1 << count) - 1));
        yield narrow(shifted(plus(product, addend), count), node.range());
      }
      case ABS -> {
        require(pure);
        yield new Product(
            unary(Operator.ABS, product.large()),
            unary(Operator.ABS, product.small()),
            product.addend());
      }
      default -> throw new Unsuited();
    };
  }

  private Narrow unary(Operator operator, Narrow value) {
    return value.range().min() == value.range().max()
        ? constant(operator.apply(value.range().min(), 0))
        : apply(operator, value, value);
  }

  private Product negated(Product product) {
    return new Product(
        product.large(),
        unary(Operator.NEGATE, product.small()),
        unary(Operator.NEGATE, product.addend()));
  }

  private Product plus(Product product, Narrow more) {
    return new Product(
        product.large(), product.small(), apply(Operator.ADD, product.addend(), more));
  }

  /** The large factor's high part needs no shift, and its low part makes a product that fits. */
  private int shifted(Product product, int count) {
    if (graph.is(product.small().node(), 1 << count)) {
      return graph.add(product.large().node(), graph.shiftRight(product.addend().node(), count));
    }
    Narrow low = apply(Operator.BIT_AND, product.large(), constant((1 << count) - 1));
    Narrow fraction =
        apply(Operator.ADD, apply(Operator.MULTIPLY, low, product.small()), product.addend());
    return graph.add(
        graph.shiftRight(fraction.node(), count),
        graph.multiply(graph.shiftRight(product.large().node(), count), product.small().node()));
  }
}
