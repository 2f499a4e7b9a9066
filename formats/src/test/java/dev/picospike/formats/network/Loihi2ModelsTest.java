package dev.picospike.formats.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.picospike.core.InputException;
import dev.picospike.core.Origin;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.arithmetic.SpikeValues;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.machine.KernelChoice;
import dev.picospike.core.model.NeuronGroup;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.fixedpoint.Overflow;
import dev.picospike.formats.fixtures.Trial;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Yaml;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Loihi 2's models and graded delivery, against their rules written out plainly. */
class Loihi2ModelsTest {
  private static final int NETWORKS = Integer.getInteger("picospike.networks", 60);
  private static final int STEPS = 24;
  private static final int LONGEST_DELAY = 3;

  private static NetworkSpec read(String yaml) {
    return NetworkReader.read(Yaml.parse(yaml, Origin.of("n.yaml")), Path.of(""), new InputFiles());
  }

  private static Engine engine(NetworkSpec network, KernelChoice kernel) {
    return new Engine(network, Trial.LOIHI.words(), Arithmetic.FIXED, kernel.create(), 0);
  }

  @Test
  void randomNetworksFollowTheRulesOnBothKernels() {
    assertThat(LongStream.range(0, NETWORKS).map(Loihi2ModelsTest::stepsThatAgree).sum())
        .isGreaterThan(NETWORKS * STEPS / 2);
  }

  /** Compares every spike and state, until a value leaves the range that the rules cover. */
  private static long stepsThatAgree(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    RandomLoihi2Network plain = new RandomLoihi2Network(random);
    NetworkSpec network = read(plain.yaml());
    List<Engine> engines =
        List.of(engine(network, KernelChoice.SCALAR), engine(network, KernelChoice.VECTOR));
    long[][][][] due = new long[STEPS + 1 + LONGEST_DELAY][plain.models.size()][2][plain.size()];
    int valueBits = random.nextInt(1, 23);
    for (int step = 0; step < STEPS; step++) {
      long[][] sent = new long[plain.models.size()][plain.size()];
      for (int neuron = 0; neuron < plain.size(); neuron++) {
        sent[0][neuron] =
            random.nextInt(3) == 0 ? random.nextInt(-1 << valueBits, 1 << valueBits) : 0;
        sent[1][neuron] = random.nextInt(3) / 2;
      }
      if (!updatePlainly(plain, step, due[step], sent)) {
        return step;
      }
      for (Engine engine : engines) {
        feed(engine, sent);
        engine.update();
        for (int population = RandomLoihi2Network.INPUTS; population < sent.length; population++) {
          compare(
              engine,
              population,
              plain,
              sent[population],
              "seed " + seed + ", step " + step + ", p" + population);
        }
        engine.finish();
      }
      for (RandomLoihi2Network.Wiring wiring : plain.wirings) {
        deliverPlainly(wiring, sent[wiring.from()], Arrays.copyOfRange(due, step + 1, due.length));
      }
    }
    return STEPS;
  }

  private static boolean updatePlainly(
      RandomLoihi2Network plain, int step, long[][][] due, long[][] sent) {
    boolean covered = true;
    for (int population = RandomLoihi2Network.INPUTS; population < sent.length; population++) {
      for (int index = 0; index < plain.size(); index++) {
        PlainLoihi2Neuron neuron = plain.neurons.get(population).get(index);
        long real = due[population][0][index];
        long imaginary = due[population][1][index];
        sent[population][index] = neuron.step(step, real, imaginary);
        covered &=
            neuron.isWithinTheRules()
                && Math.abs(sent[population][index]) <= SpikeValues.MAX
                && Math.max(Math.abs(real), Math.abs(imaginary)) < 1 << 30;
      }
    }
    return covered;
  }

  private static void deliverPlainly(
      RandomLoihi2Network.Wiring wiring, long[] sent, long[][][][] dueByDelay) {
    long[][] sums = new long[LONGEST_DELAY + 1][sent.length];
    wiring
        .synapses()
        .forEach(
            synapse ->
                sums[synapse.delay()][synapse.target()] +=
                    synapse.weight() * sent[synapse.source()]);
    for (int delay = 0; delay < sums.length; delay++) {
      for (int target = 0; target < sent.length; target++) {
        long sum =
            wiring.wraps()
                ? Math.floorMod(sums[delay][target] + (1 << 23), 1L << 24) - (1 << 23)
                : sums[delay][target];
        dueByDelay[delay][wiring.to()][wiring.port()][target] +=
            (long) Math.floor(Math.scalb((double) sum, wiring.exponent()));
      }
    }
  }

  private static void feed(Engine engine, long[][] sent) {
    for (int neuron = 0; neuron < sent[0].length; neuron++) {
      engine.group(0).feed(neuron, (int) sent[0][neuron]);
      if (sent[1][neuron] != 0) {
        engine.group(1).feed(neuron);
      }
    }
  }

  private static void compare(
      Engine engine, int population, RandomLoihi2Network plain, long[] expected, String where) {
    PopulationActivity activity = engine.activity().population(population);
    long[] sent = new long[expected.length];
    IntStream.range(0, activity.spikeCount())
        .forEach(spike -> sent[activity.spikes()[spike]] = activity.value(spike));
    assertThat(sent).as(where).isEqualTo(expected);
    NeuronGroup group = engine.group(population);
    List<PlainLoihi2Neuron> neurons = plain.neurons.get(population);
    assertThat(IntStream.range(0, sent.length).mapToDouble(group::current).toArray())
        .as(where)
        .isEqualTo(neurons.stream().mapToDouble(neuron -> (double) neuron.current).toArray());
    assertThat(IntStream.range(0, sent.length).mapToDouble(group::voltage).toArray())
        .as(where)
        .isEqualTo(neurons.stream().mapToDouble(neuron -> (double) neuron.voltage).toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "model: delta; threshold",
        "model: delta, threshold: 1, limit_bits: 8, state_exponent: 1; neither a state_exponent",
        "model: delta, threshold: 1, spike_exponent: [1, 2]; single value",
        "model: sigma-delta, threshold: 2048, spike_exponent: 6, state_exponent: 6; does not fit 24"
            + " bits",
        "model: sigma-delta, threshold: 1, activation: tanh; unit, relu",
        "model: sigma, threshold: 1; threshold",
        "model: resonate-fire, cos_decay: 4097, sin_decay: 0, threshold: 1; -4096 to 4096",
        "model: loihi-lif, current_decay: 1, voltage_decay: 1, threshold: 1, reset_interval: 4,"
            + " reset_offset: 4; 0 to 3"
      })
  void aFieldThatBreaksTheRulesIsRefusedAtItsLine(String keys, String cause) {
    assertThatThrownBy(() -> read("format: 1\npopulations:\n  - {name: n, size: 2, " + keys + "}"))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("n.yaml:3:")
        .hasMessageContaining(cause);
  }

  /**
   * Two projections bring one neuron the same sum. The input has 31 bits, and a convolution's sum
   * 24.
   */
  @ParameterizedTest
  @CsvSource({
    "one-to-one, 4194303, 7, 1073741568, 0",
    "one-to-one, 4194304, 7, -1073741824, 1",
    "one-to-one, -4194304, 7, -1073741824, 0",
    "one-to-one, -4194305, 7, 1073741568, 1",
    "'convolution, kernel_size: 1', -8388608, 0, -16777216, 0",
    "'convolution, kernel_size: 1, weight: 2', 4194304, 0, -16777216, 2"
  })
  void aSumWrapsAndIsCountedOnlyPastItsWord(
      String pattern, int value, int exponent, int input, int wraps) {
    String keys =
        "from: in, to: n, weight_exponent: "
            + exponent
            + ", pattern: "
            + pattern
            + (pattern.contains("weight") ? "" : ", weight: 1");
    Engine engine =
        engine(
            read(
                """
                format: 1
                models: [{name: m, state: {v: {bits: 40}}, update: v = input}]
                populations: [{name: in, shape: [1, 1, 1], model: input, graded: true}, {name: n, size: 1, model: m}]
                projections: [{name: p, %s}, {name: q, %s}]
                """
                    .formatted(keys, keys)),
            KernelChoice.VECTOR);
    engine.group(0).feed(0, value);
    engine.update();
    engine.finish();
    engine.update();
    assertThat(engine.group(1).voltage(0)).isEqualTo(input);
    assertThat(engine.overflows().get(1).count(Overflow.WRAP)).isEqualTo(wraps);
  }
}
