package dev.picospike.core.program;

import dev.picospike.core.chip.Actions;
import dev.picospike.core.chip.NeuronDesign;
import dev.picospike.core.words.StateWord;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Counts what a program needs of a datapath. Each operation is a unit as wide as its operands, and
 * both sides of a branch are computed. Constant shifts are wiring, and cost nothing.
 */
final class ProgramCost {
  /** The input comes from an accumulator as wide as Loihi's. */
  private static final int INPUT_BITS = 24;

  private final BitSet states = new BitSet();
  private final BitSet parameters = new BitSet();
  private final List<Actions.Action> arithmetic = new ArrayList<>();

  private ProgramCost(List<Statement> body) {
    body.forEach(this::count);
  }

  static NeuronDesign of(String population, Program program, int[][] parameters) {
    ProgramCost cost = new ProgramCost(Specialiser.specialise(program, parameters, INPUT_BITS));
    // A state takes no memory if only branches that this population never takes use it.
    BitSet idle = new ProgramCost(program.body()).states;
    idle.andNot(cost.states);
    List<StateWord> words = program.declaration().states();
    return new NeuronDesign(
        population,
        IntStream.range(0, words.size())
            .filter(state -> !idle.get(state))
            .map(state -> words.get(state).bits())
            .sum(),
        cost.parameters.stream()
            .map(parameter -> Specialiser.rangeOf(parameters[parameter]).bits())
            .sum(),
        program.declaration().ports().size(),
        new Actions(List.copyOf(cost.arithmetic)));
  }

  private void count(Statement statement) {
    if (statement instanceof Statement.Assign assign) {
      count(assign.target());
      count(assign.value());
    } else if (statement instanceof Statement.Spike spike) {
      count(spike.value());
    } else if (statement instanceof Statement.If branch) {
      count(branch.condition());
      branch.then().forEach(this::count);
      branch.otherwise().forEach(this::count);
    }
  }

  private void count(Expression node) {
    node.operands().forEach(this::count);
    if (node.operator() == Operator.STATE) {
      states.set(node.index());
    } else if (node.operator() == Operator.PARAMETER) {
      parameters.set(node.index());
    } else if (!node.operands().isEmpty()) {
      arithmetic.addAll(unitOf(node).list());
    }
  }

  private static Actions unitOf(Expression node) {
    int left = node.left().range().bits();
    int right = node.right().range().bits();
    return switch (node.operator()) {
      case MULTIPLY -> Actions.NONE.multiplies(1, left, right);
      case SHIFT_LEFT, SHIFT_RIGHT ->
          node.right().isConstant()
              ? Actions.NONE
              : Actions.NONE.adds(1, Math.max(left, node.range().bits()));
      case RANDOM -> Actions.NONE.adds(1, ExactOperations.MAX_RANDOM_BITS);
      default -> Actions.NONE.adds(1, Math.max(left, right));
    };
  }
}
