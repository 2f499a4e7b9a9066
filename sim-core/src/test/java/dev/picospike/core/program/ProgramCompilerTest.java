package dev.picospike.core.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.picospike.core.arithmetic.SpikeValues;
import dev.picospike.core.words.NeuronWords;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ProgramCompilerTest {
  private static final int PROGRAMS = Integer.getInteger("picospike.programs", 300);
  private static final int NEURONS = LaneUpdate.LEAST_NEURONS + 3;
  private static final int STEPS = 5;

  private final int[][] inputs = new int[2][NEURONS];
  private long step;

  @Test
  void randomProgramsAgreeWithTheInterpreter() {
    long finished =
        LongStream.range(0, PROGRAMS)
            .filter(seed -> agrees(RandomPrograms.of(seed, false), seed, false))
            .count();
    // The others stop at a value that has no exact result, in both alike.
    assertThat(finished).isBetween(PROGRAMS / 4L, PROGRAMS - 1L);
  }

  @Test
  void randomProgramsAgreeInLanes() {
    int inLanes = 0;
    for (long seed = 0; seed < PROGRAMS; seed++) {
      Program program = RandomPrograms.of(seed, true);
      if (LanePlan.of(program, parameters(seed)) != null && agrees(program, seed, true)) {
        inLanes++;
      }
    }
    assertThat(inLanes).isGreaterThan(PROGRAMS / 2);
  }

  private static int[][] parameters(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return new int[][] {
      {random.nextInt(-2, 3)},
      random.ints(NEURONS, -2, 33).toArray(),
      random.ints(random.nextBoolean() ? 1 : NEURONS, 0, 4097).toArray()
    };
  }

  /** Checks every spike, state and overflow count, and returns whether the run reached its end. */
  private boolean agrees(Program program, long seed, boolean vector) {
    String text = program.source().text();
    ProgramRig rig = ProgramRig.of(program, parameters(seed), NEURONS, vector);
    long[] overflows = new long[program.declaration().states().size()];
    List<Interpreter> neurons =
        IntStream.range(0, NEURONS)
            .mapToObj(
                neuron ->
                    new Interpreter(program, overflows, node -> outside(node, rig.words(), neuron)))
            .toList();
    SplittableRandom random = new SplittableRandom(seed);
    for (step = 0; step < STEPS; step++) {
      Stream.of(inputs)
          .forEach(
              port -> Arrays.setAll(port, neuron -> random.nextInt() >> random.nextInt(1, 32)));
      long[] expected;
      try {
        expected =
            neurons.stream()
                .mapToLong(Interpreter::step)
                .map(value -> Math.max(SpikeValues.MIN, Math.min(SpikeValues.MAX, value)))
                .toArray();
      } catch (ArithmeticException inexact) {
        assertThatThrownBy(() -> rig.step(step, inputs), text)
            .isInstanceOf(ExactOperations.Fault.class);
        return false;
      }
      assertThat(rig.step(step, inputs)).as(text).isEqualTo(expected);
      for (int state = 0; state < overflows.length; state++) {
        int index = state;
        assertThat(
                IntStream.range(0, NEURONS)
                    .mapToLong(neuron -> rig.words().get(index, neuron))
                    .toArray())
            .as(text)
            .isEqualTo(neurons.stream().mapToLong(neuron -> neuron.states[index]).toArray());
        assertThat(rig.overflows().named().get(state).count()).as(text).isEqualTo(overflows[state]);
      }
    }
    return true;
  }

  private long outside(Expression node, NeuronWords words, int neuron) {
    return switch (node.operator()) {
      case PARAMETER -> words.parameter(node.index(), neuron);
      case INPUT -> inputs[node.index()][neuron];
      case STEP -> step;
      default -> Integer.toUnsignedLong(words.randomWord(step, node.index(), neuron));
    };
  }
}
