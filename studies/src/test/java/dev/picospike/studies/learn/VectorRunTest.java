package dev.picospike.studies.learn;

import static dev.picospike.studies.Harness.succeed;
import static dev.picospike.studies.Harness.summary;
import static dev.picospike.studies.Harness.text;
import static dev.picospike.testing.TestFiles.example;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Network files that learn from a vector signal, through run and replay. */
class VectorRunTest {
  /** Both kinds of hidden neuron, a loop, a sparse projection, a delay and both kinds of output. */
  private static final String DEEP =
      """
      format: 1
      populations:
        - {name: in, size: 19, model: input, probability: 0.3}
        - {name: first, size: 18, model: glm, feedback: {type: refractory, tau: 2}}
        - {name: second, size: 17, model: plastic-lif}
        - {name: out, size: 5, model: readout, keep: 0.9, gain: 0.25}
        - {name: y, size: 2, model: glm, visible: true}
      projections:
        - {name: a, from: in, to: first, pattern: all-to-all, weight: {min: -1, max: 1}, kernel: {type: delays, count: 2}}
        - {name: b, from: first, to: second, pattern: all-to-all, delay: 1, weight: {min: -0.3, max: 0.4}}
        - {name: loop, from: second, to: second, pattern: one-to-one, weight: -0.2}
        - {name: c, from: second, to: out, pattern: all-to-all, weight: {min: -1, max: 1}}
        - {name: d, from: second, to: y, pattern: all-to-all, weight: {min: -1, max: 1}}
      learning: {signal: vector, rate: 0.05, sample_steps: 10, %s}
      """;

  @TempDir Path out;

  private List<Object> deep(String learning) {
    String targets =
        IntStream.range(0, 9)
            .mapToObj(i -> 10 * i + 9 + ",out," + i % 5 + "\n" + (10 * i + 9) + ",y," + i % 2)
            .collect(Collectors.joining("\n", "step,population,neuron\n", "\n"));
    return List.of(
        "run",
        write(out.resolve("deep.yaml"), DEEP.formatted(learning)),
        "--target",
        write(out.resolve("target.csv"), targets),
        "--record weights --seed 3");
  }

  private String weights(Object... words) {
    summary(out.resolve("o"), Arrays.asList(words));
    return text(out.resolve("o/weights.csv"));
  }

  @ParameterizedTest
  @CsvSource({
    "'rule: batch, feedback: symmetric'",
    "'rule: batch, feedback: sign, eligibility: traces, minibatch: 2'",
    "'rule: online, feedback: random, eligibility: traces, kappa: 0.8'"
  })
  void placementWiringAndKernelNeverChangeWhatIsLearned(String learning) {
    List<Object> run = List.of(deep(learning), "--steps 90");
    String expected = weights(run);
    assertThat(weights(run, "--set broadcast.enabled=false")).isNotEqualTo(expected);
    for (String other :
        List.of(
            "--set core.neurons=1 --set broadcast.wiring=tree --set broadcast.tile=7",
            "--set core.neurons=3 --timing cycle --threads 2",
            "--set core.neurons=7 --set broadcast.wiring=wire --kernel scalar")) {
      assertThat(weights(run, other)).as(other).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'rule: batch', 34, fixed, cycle",
    "'rule: batch, eligibility: traces', 40, float, analytic",
    "'rule: online, feedback: sign', 17, fixed, analytic"
  })
  void aResumedRunAndAReplayGiveTheSameFigures(
      String learning, int stop, String arithmetic, String timing) {
    List<Object> run =
        List.of(
            deep(learning),
            "--set core.neurons=4 --set broadcast.staleness=2 --set broadcast.period=2",
            "--arithmetic",
            arithmetic,
            "--timing",
            timing);
    JsonNode whole = summary(out.resolve("whole"), run, "--steps 90 --trace", out.resolve("trace"));
    succeed(run, "--steps", stop, "--checkpoint", out.resolve("state"), "--out", out.resolve("a"));
    JsonNode resumed = summary(out.resolve("b"), run, "--steps 90 --resume", out.resolve("state"));
    assertThat(text(out.resolve("b/weights.csv")))
        .isEqualTo(text(out.resolve("whole/weights.csv")));
    JsonNode replayed =
        summary(out.resolve("c"), "replay", out.resolve("trace"), "--timing", timing);
    for (String figure : List.of("energy_pj", "counts", "chip_time_ns")) {
      assertThat(resumed.get(figure)).as(figure).isEqualTo(whole.get(figure));
      assertThat(replayed.get(figure)).as(figure).isEqualTo(whole.get(figure));
    }
  }

  @Test
  void aSavedNetworkHasTheLearnedWeights() {
    Path saved = out.resolve("saved.yaml");
    String learned =
        weights(deep("rule: batch, feedback: sign"), "--steps 90 --save-network", saved);
    assertThat(weights("run", saved, "--steps 0 --record weights")).isEqualTo(learned);
  }

  @Test
  void aRunWithoutATargetSaysThatNothingIsLearned() {
    assertThat(succeed("run", example("cues/network.yaml"), "--steps 9").err())
        .contains("no --target");
  }

  private double cues(Object network, String options) {
    return summary(
            out.resolve("o"),
            "run",
            network,
            "--input",
            example("cues/input.csv"),
            "--target",
            example("cues/target.csv"),
            "--timing none",
            options)
        .get("final_correct")
        .asDouble();
  }

  @Test
  void theCuesAreCountedOnlyWithTheSignal() {
    Path network = example("cues/network.yaml");
    assertThat(cues(network, "")).isGreaterThanOrEqualTo(0.9);
    assertThat(cues(network, "--set broadcast.enabled=false")).isBetween(0.4, 0.6);
  }
}
