package dev.picospike.core.program;

import dev.picospike.core.words.StateWord;
import dev.picospike.fixedpoint.Overflow;
import java.math.BigInteger;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * Walks a program's tree for one neuron, in numbers of any size. It shares no arithmetic with the
 * compiler.
 */
final class Interpreter {
  final long[] states;
  final long[] overflows;
  private final Program program;
  private final long[] temporaries;
  private final ToLongFunction<Expression> outside;
  private long spike;

  /**
   * Takes what gives the values of parameters, inputs and the step, and the words of random draws.
   */
  Interpreter(Program program, long[] overflows, ToLongFunction<Expression> outside) {
    this.program = program;
    this.overflows = overflows;
    this.outside = outside;
    states = program.declaration().states().stream().mapToLong(StateWord::initial).toArray();
    temporaries = new long[program.temporaries()];
  }

  /**
   * Returns the spike's value, or throws an ArithmeticException where the language has no result.
   */
  long step() {
    spike = 0;
    run(program.body());
    return spike;
  }

  private void run(List<Statement> block) {
    for (Statement statement : block) {
      if (statement instanceof Statement.If branch) {
        run(value(branch.condition()) != 0 ? branch.then() : branch.otherwise());
      } else if (statement instanceof Statement.Spike sent) {
        spike = value(sent.value());
      } else if (statement instanceof Statement.Assign assign
          && assign.target().operator() == Operator.STATE) {
        states[assign.target().index()] = fit(assign.target().index(), value(assign.value()));
      } else if (statement instanceof Statement.Assign assign) {
        temporaries[assign.target().index()] = value(assign.value());
      }
    }
  }

  private long fit(int state, long value) {
    StateWord word = program.declaration().states().get(state);
    long span = 1L << word.bits();
    long min = -span / 2 + (word.loihiRange() ? 1 : 0);
    long fitted =
        word.overflow() == Overflow.SATURATE
            ? Math.min(span / 2 - 1, Math.max(min, value))
            : big(value).subtract(big(min)).mod(big(span)).longValueExact() + min;
    overflows[state] += fitted == value ? 0 : 1;
    return fitted;
  }

  private long value(Expression node) {
    return switch (node.operator()) {
      case CONSTANT -> node.value();
      case STATE -> states[node.index()];
      case TEMPORARY -> temporaries[node.index()];
      case PARAMETER, INPUT, STEP -> outside.applyAsLong(node);
      case AND -> value(node.left()) == 0 ? 0 : value(node.right());
      case OR -> {
        long left = value(node.left());
        yield left != 0 ? left : value(node.right());
      }
      default -> {
        BigInteger left = big(value(node.left()));
        yield apply(node, left, node.operands().size() == 1 ? left : big(value(node.right())))
            .longValueExact();
      }
    };
  }

  private BigInteger apply(Expression node, BigInteger a, BigInteger b) {
    int order = a.compareTo(b);
    return switch (node.operator()) {
      case NEGATE -> a.negate();
      case NOT -> truth(a.signum() == 0);
      case ABS -> a.abs();
      case SIGN -> big(a.signum());
      case RANDOM ->
          big(outside.applyAsLong(node)).shiftRight(count(big(32).subtract(big(count(a)))));
      case ADD -> a.add(b);
      case SUBTRACT -> a.subtract(b);
      case MULTIPLY -> a.multiply(b);
      case SHIFT_LEFT -> a.shiftLeft(count(b));
      case SHIFT_RIGHT -> a.shiftRight(count(b));
      case TRUNCATE -> a.divide(BigInteger.TWO.pow(count(b)));
      case BIT_AND -> a.and(b);
      case BIT_OR -> a.or(b);
      case MIN -> a.min(b);
      case MAX -> a.max(b);
      case LESS -> truth(order < 0);
      case AT_MOST -> truth(order <= 0);
      case GREATER -> truth(order > 0);
      case AT_LEAST -> truth(order >= 0);
      case EQUAL -> truth(order == 0);
      case UNEQUAL -> truth(order != 0);
      default -> throw new IllegalArgumentException(node.toString());
    };
  }

  /** Any count past 100 has the result of 100. */
  private static int count(BigInteger count) {
    if (count.signum() < 0) {
      throw new ArithmeticException("a negative count");
    }
    return count.min(big(100)).intValue();
  }

  private static BigInteger truth(boolean holds) {
    return big(holds ? 1 : 0);
  }

  private static BigInteger big(long value) {
    return BigInteger.valueOf(value);
  }
}
