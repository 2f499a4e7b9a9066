package dev.picospike.formats.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.model.VisibleGroup;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.kernels.Kernels;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The learning rules against the mathematics that they come from. */
class GradientTest {
  private static final int STEPS = 3;
  private static final int[][] INPUTS = {{0, 1}, {0}, {1}};
  private static final boolean[] TARGETS = {false, true, true};
  private static final double[] START = {0.5, -0.75, 1.25, 0.25, 1.5, 1};
  private static final Chip CHIP = TestRuns.chip();

  /** Two inputs, one more neuron, and a visible one, with six weights between them. */
  private static NetworkSpec network(double[] w, boolean hidden, String learning) {
    return TestRuns.network(
        """
        format: 1
        populations:
          - {name: x, size: 2, model: input}
          - {name: h, size: 1, model: glm, visible: %s, bias: -0.25, bandwidth: 0.5, feedback: {type: refractory, tau: 2}, feedback_weight: 0.5}
          - {name: y, size: 1, model: glm, visible: true, bias: -3.5}
        projections:
          - {name: xh, from: x, to: h, pattern: all-to-all, kernel: {type: raised-cosines, count: 2, duration: 4}, weight: [%s, %s, %s, %s]}
          - {name: hy, from: h, to: y, pattern: one-to-one, kernel: [{type: exponential, tau: 3}, {type: integrator}], weight: [%s, %s]}
        learning: {%s}
        """
            .formatted(!hidden, w[0], w[1], w[2], w[3], w[4], w[5], learning));
  }

  private static Engine engine(NetworkSpec network, Arithmetic arithmetic, long seed) {
    Engine engine = new Engine(network, CHIP.words(), arithmetic, Kernels.scalar(), seed);
    engine.setClamped(true);
    return engine;
  }

  /**
   * Runs one sample with the middle neuron clamped to some bits, if it is visible. Returns both
   * log-likelihoods.
   */
  private static double[] sample(Engine engine, int bits) {
    double[] logs = new double[2];
    for (int step = 0; step < STEPS; step++) {
      Arrays.stream(INPUTS[step]).forEach(engine.group(0)::feed);
      if ((bits >> step & 1) != 0) {
        engine.group(1).feed(0);
      }
      if (TARGETS[step]) {
        engine.group(2).feed(0);
      }
      engine.update();
      Arrays.setAll(logs, i -> logs[i] + ((VisibleGroup) engine.group(i + 1)).logLikelihood(0));
      engine.finish();
    }
    return logs;
  }

  private static double[] change(Engine engine) {
    double[] weights =
        engine.learned().projections().stream()
            .flatMapToDouble(
                projection ->
                    IntStream.range(0, projection.connectivity().weights() * 2)
                        .mapToDouble(projection.synapses()::storedWeight))
            .toArray();
    return IntStream.range(0, START.length).mapToDouble(i -> weights[i] - START[i]).toArray();
  }

  private static double[] gradient(ToDoubleFunction<double[]> function) {
    return IntStream.range(0, START.length)
        .mapToDouble(
            i -> {
              double[] above = START.clone();
              double[] below = START.clone();
              above[i] += 1e-5;
              below[i] -= 1e-5;
              return (function.applyAsDouble(above) - function.applyAsDouble(below)) / 2e-5;
            })
        .toArray();
  }

  private static double[] meanChange(
      NetworkSpec network, Arithmetic arithmetic, int bits, int seeds) {
    double[] mean = new double[START.length];
    for (int seed = 0; seed < seeds; seed++) {
      Engine engine = engine(network, arithmetic, seed);
      sample(engine, bits);
      double[] change = change(engine);
      Arrays.setAll(mean, i -> mean[i] + change[i] / seeds);
    }
    return mean;
  }

  @Test
  void theTwinsUpdateIsTheGradientOfTheLogLikelihood() {
    double[] exact =
        gradient(
            w ->
                Arrays.stream(sample(engine(network(w, false, ""), Arithmetic.FLOAT, 0), 0b011))
                    .sum());
    assertThat(
            meanChange(
                network(START, false, "rule: batch, rate: 1, sample_steps: 3"),
                Arithmetic.FLOAT,
                0b011,
                1))
        .containsExactly(exact, within(1e-7));
    assertThat(Arrays.stream(exact).map(Math::abs).min().orElseThrow()).isGreaterThan(0.01);
  }

  @Test
  void theMeanHiddenUpdateIsTheGradientOfTheElbo() {
    double[] exact =
        gradient(
            w ->
                IntStream.range(0, 1 << STEPS)
                    .mapToObj(
                        bits -> sample(engine(network(w, false, ""), Arithmetic.FLOAT, 0), bits))
                    .mapToDouble(logs -> Math.exp(logs[0]) * logs[1])
                    .sum());
    // An update has a spread of a few units, so this is several standard errors.
    assertThat(
            meanChange(
                network(START, true, "rule: batch, rate: 1, sample_steps: 3"),
                Arithmetic.FLOAT,
                0,
                400_000))
        .containsExactly(exact, within(0.03));
    assertThat(Arrays.stream(exact, 0, 4).map(Math::abs).max().orElseThrow()).isGreaterThan(0.2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rule: batch, sample_steps: 3", "rule: online, kappa: 0.5"})
  void theIntegerUpdateIsAnUnbiasedRoundingOfTheTwins(String rule) {
    // Each update is a fraction of the weight's last bit, which is 2^-11.
    NetworkSpec network = network(START, false, "rate: 0.0002, " + rule);
    double[] exact = meanChange(network, Arithmetic.FLOAT, 0b011, 1);
    assertThat(Arrays.stream(exact).map(Math::abs).max().orElseThrow())
        .isBetween(0.2 * 0x1p-11, 0x1p-11);
    assertThat(meanChange(network, Arithmetic.FIXED, 0b011, 4000))
        .containsExactly(exact, within(0.03 * 0x1p-11));
  }

  @ParameterizedTest
  @EnumSource(Arithmetic.class)
  void aMinibatchAppliesTheSumOfItsSamplesAtItsEnd(Arithmetic arithmetic) {
    Engine engine =
        engine(
            network(START, false, "rule: batch, rate: 0.1, sample_steps: 3, minibatch: 2"),
            arithmetic,
            0);
    sample(engine, 0b011);
    assertThat(change(engine)).containsOnly(0);
    sample(engine, 0b011);
    assertThat(change(engine))
        .containsExactly(
            meanChange(
                network(START, false, "rule: batch, rate: 0.2, sample_steps: 3"),
                Arithmetic.FLOAT,
                0b011,
                1),
            within(0.003));
  }

  @Test
  void theBaselineLowersTheVarianceOfTheUpdate() {
    ToDoubleFunction<String> variance =
        baseline -> {
          Engine engine =
              engine(
                  network(
                      START,
                      true,
                      "rule: batch, rate: 0, hidden_rate: 1e-6, sample_steps: 3, baseline: "
                          + baseline),
                  Arithmetic.FLOAT,
                  0);
          double[] weights =
              IntStream.range(0, 3000)
                  .mapToDouble(
                      unused -> {
                        sample(engine, 0);
                        return change(engine)[0];
                      })
                  .toArray();
          double[] updates =
              IntStream.range(500, weights.length)
                  .mapToDouble(i -> weights[i] - weights[i - 1])
                  .toArray();
          double mean = Arrays.stream(updates).average().orElseThrow();
          return Arrays.stream(updates).map(update -> (update - mean) * (update - mean)).sum();
        };
    assertThat(variance.applyAsDouble("0.99")).isLessThan(0.25 * variance.applyAsDouble("0"));
  }
}
