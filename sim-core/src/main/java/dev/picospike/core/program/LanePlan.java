package dev.picospike.core.program;

import dev.picospike.core.delivery.Inbox;
import dev.picospike.core.program.LaneArithmetic.Narrow;
import dev.picospike.core.program.LaneArithmetic.Value;
import dev.picospike.core.words.StateWord;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A program without branches, for 32-bit lanes. It computes both sides of each {@code if} and
 * selects. It is exact for a neuron whose input is not too large and whose states do not overflow,
 * and flags any other, which the ordinary compiled code then takes.
 *
 * <p>It reads arrays of the states, the parameters and the ports, in that order.
 *
 * @param results the nodes of each new state, and then of the event: twice the spike's value, plus
 *     1 for a flagged neuron
 */
record LanePlan(LaneGraph graph, int inputArrays, int[] results) {
  /** A plan that had to flag every input past this many bits would gain little. */
  private static final int LEAST_INPUT_BITS = 12;

  /** Returns the plan that allows the largest inputs, or null if the program suits no lanes. */
  static @Nullable LanePlan of(Program program, int[][] parameters) {
    if (program.declaration().states().stream().anyMatch(word -> word.bits() >= Integer.SIZE)) {
      return null;
    }
    for (int inputBits = Inbox.SUM_BITS; inputBits >= LEAST_INPUT_BITS; inputBits--) {
      try {
        return new Builder(program, inputBits)
            .build(Specialiser.specialise(program, parameters, inputBits));
      } catch (LaneArithmetic.Unsuited unsuited) {
        // It may suit with smaller inputs.
      }
    }
    return null;
  }

  private static final class Builder {
    private final LaneGraph graph = new LaneGraph();
    private final LaneArithmetic arithmetic = new LaneArithmetic(graph, this::read);
    private final List<StateWord> states;
    private final int firstPort;
    private final int ports;
    private final int inputBits;

    /** The states, the temporaries, and last the spike's value. */
    private Value[] variables;

    /** A node that is negative in the lanes to flag. */
    private int flagged = graph.constant(0);

    Builder(Program program, int inputBits) {
      this.inputBits = inputBits;
      states = program.declaration().states();
      firstPort = states.size() + program.declaration().parameters().size();
      ports = program.declaration().ports().size();
      variables = new Value[states.size() + program.temporaries() + 1];
      Arrays.setAll(
          variables,
          index ->
              index < states.size()
                  ? new Narrow(
                      graph.load(index), Range.of(states.get(index).min(), states.get(index).max()))
                  : arithmetic.constant(0));
    }

    LanePlan build(List<Statement> body) {
      for (int port = 0; port < ports && inputBits < Inbox.SUM_BITS; port++) {
        flagOutside(input(port), Range.signed(inputBits), graph.constant(-1));
      }
      block(body, graph.constant(-1));
      Narrow spike = LaneArithmetic.narrow(variables[variables.length - 1]);
      LaneArithmetic.require(spike.range().within(Integer.MIN_VALUE / 2, Integer.MAX_VALUE / 2));
      int event = graph.subtract(graph.shiftLeft(spike.node(), 1), graph.negative(flagged));
      return new LanePlan(
          graph,
          firstPort + ports,
          IntStream.concat(
                  IntStream.range(0, states.size())
                      .map(state -> LaneArithmetic.narrow(variables[state]).node()),
                  IntStream.of(event))
              .toArray());
    }

    private int input(int port) {
      return graph.shiftRight(graph.load(firstPort + port), 1);
    }

    private Value read(Expression variable) {
      return switch (variable.operator()) {
        case INPUT -> new Narrow(input(variable.index()), variable.range());
        case PARAMETER ->
            new Narrow(graph.load(states.size() + variable.index()), variable.range());
        default -> variables[variable.place(states.size())];
      };
    }

    private void flagOutside(int node, Range allowed, int taken) {
      int below = graph.subtract(node, graph.constant(allowed.min()));
      flagged =
          graph.or(
              flagged,
              graph.and(
                  taken, graph.or(below, graph.subtract(graph.constant(allowed.max()), node))));
    }

    /** Takes the mask of the lanes that reach the block. */
    private void block(List<Statement> statements, int taken) {
      for (Statement statement : statements) {
        if (statement instanceof Statement.Assign assign) {
          Expression target = assign.target();
          Value value = arithmetic.value(assign.value());
          variables[target.place(states.size())] =
              target.operator() == Operator.STATE
                  ? fit(LaneArithmetic.narrow(value), states.get(target.index()), taken)
                  : value;
        } else if (statement instanceof Statement.Spike spike) {
          variables[variables.length - 1] = arithmetic.value(spike.value());
        } else {
          conditional((Statement.If) statement, taken);
        }
      }
    }

    private Narrow fit(Narrow value, StateWord word, int taken) {
      if (value.range().within(word.min(), word.max())) {
        return value;
      }
      Range allowed = Range.of(word.min(), word.max());
      flagOutside(value.node(), allowed, taken);
      return new Narrow(value.node(), allowed);
    }

    private void conditional(Statement.If branch, int taken) {
      int mask = arithmetic.truth(branch.condition());
      Value[] before = variables.clone();
      block(branch.then(), graph.and(taken, mask));
      Value[] then = variables;
      variables = before;
      block(branch.otherwise(), graph.and(taken, graph.not(mask)));
      for (int i = 0; i < variables.length; i++) {
        if (!then[i].equals(variables[i])) {
          Narrow yes = LaneArithmetic.narrow(then[i]);
          Narrow no = LaneArithmetic.narrow(variables[i]);
          variables[i] =
              new Narrow(graph.select(mask, yes.node(), no.node()), yes.range().union(no.range()));
        }
      }
    }
  }
}
