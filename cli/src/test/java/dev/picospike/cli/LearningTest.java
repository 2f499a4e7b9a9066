package dev.picospike.cli;

import static dev.picospike.cli.Harness.attempt;
import static dev.picospike.cli.Harness.delayedXor;
import static dev.picospike.cli.Harness.refuse;
import static dev.picospike.cli.Harness.succeed;
import static dev.picospike.cli.Harness.summary;
import static dev.picospike.cli.Harness.text;
import static dev.picospike.testing.TestFiles.column;
import static dev.picospike.testing.TestFiles.example;
import static dev.picospike.testing.TestFiles.rows;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.picospike.Chips;
import dev.picospike.LiveRun;
import dev.picospike.Networks;
import dev.picospike.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LearningTest {
  private static final String PLASTIC =
      """
      format: 1
      populations:
        - {name: in, size: 37, model: input, probability: 0.2}
        - {name: n, size: 35, model: loihi-lif, current_decay: 2000, voltage_decay: 500, threshold: 900, refractory: 3}
        - {name: g, size: 3, model: glm, feedback: {type: stdp, delay: 1, tau: 3, duration: 5}}
      projections:
        - name: dense
          from: in
          to: n
          %s
          learning:
            rule: loihi
            dw: 2^-3*y0*x1*(y2-9) - 2^-4*x0*y1*sgn(w+3) + 2^-5*u1*t*r1 - 2^-6*u2*w*x0
            dt: y0*x2 - 2^-3*u0*t
            epoch: %d
            traces: {x1: {impulse: 60, tau: 4}, x2: {impulse: 9, tau: 9}, y1: {impulse: 70, tau: 3}, y2: {impulse: 20, tau: 5}, r1: {impulse: 50, tau: 4}}
        - {name: noisy, from: n, to: g, pattern: all-to-all, release: 0.7, delay: 2, weight: {min: -0.3, max: 0.3}, kernel: {type: difference, tau1: 4, tau2: 1, duration: 6}}
      learning: {rule: online, signal: reward, rate: 0.05, kappa: 0.8, baseline: 0.9, windows: [{to: 40}, {from: 50}]}
      """;

  @TempDir Path out;

  private List<Object> plastic(String wiring, int epoch) {
    String rewards =
        IntStream.range(0, 30)
            .mapToObj(i -> 3 * i + "," + (i % 3 - 0.7) + "\n")
            .collect(Collectors.joining("", "step,reward\n", ""));
    return List.of(
        "run",
        write(out.resolve("plastic.yaml"), PLASTIC.formatted(wiring, epoch)),
        "--reward",
        write(out.resolve("reward.csv"), rewards),
        "--record spikes,weights,voltage --set core.neurons=9");
  }

  private List<Object> plastic() {
    return plastic("pattern: all-to-all\n    weight: 30", 3);
  }

  private double correct(Object... words) {
    return summary(out.resolve("xor"), "run", Arrays.asList(words)).get("final_correct").asDouble();
  }

  @Test
  void delayedXorIsLearnedOnlyWithHiddenNeuronsAndTheirSignal() {
    assertThat(
            IntStream.range(0, 5)
                .filter(seed -> correct(delayedXor(), "--seed", seed) >= 0.95)
                .count())
        .isGreaterThanOrEqualTo(4);
    assertThat(rows(out.resolve("xor/steps.csv")).get(9))
        .containsKeys("log_likelihood", "correct", "learning_signal");
    assertThat(correct(delayedXor(), "--arithmetic float")).isGreaterThanOrEqualTo(0.95);
    assertThat(correct(delayedXor(), "--set broadcast.enabled=false")).isLessThanOrEqualTo(0.6);
    Path shallow =
        write(
            out.resolve("shallow.yaml"),
            text(example("delayed-xor/network.yaml")).replaceAll("(?m)^  - \\{.*hidden.*\\n", ""));
    assertThat(correct(shallow, delayedXor().subList(1, 5))).isLessThanOrEqualTo(0.6);
  }

  @Test
  void aSavedNetworkKeepsWhatWasLearned() {
    Path saved = out.resolve("saved.yaml");
    correct(delayedXor(), "--save-network", saved);
    assertThat(correct(saved, delayedXor().subList(1, 5), "--steps 300"))
        .isGreaterThanOrEqualTo(0.95);
    summary(out.resolve("a"), plastic(), "--steps 60 --save-network", saved);
    summary(out.resolve("b"), "run", saved, "--steps 0 --record weights");
    assertThat(text(out.resolve("b/weights.csv"))).isEqualTo(text(out.resolve("a/weights.csv")));
  }

  @Test
  void aBoltzmannMachineSamplesItsDistribution() {
    LiveRun run =
        Simulation.of(Networks.read(example("boltzmann/network.yaml")), Chips.loihi()).start();
    double[] seen = new double[8];
    for (int step = 0; step < 200_000; step++) {
      run.step();
      seen[Arrays.stream(run.spikes("units")).map(neuron -> 1 << neuron).sum()] += 1 / 200_000.0;
    }
    double[] odds =
        Arrays.stream(
                new double[] {0, -0.5, 0.25, -0.25 + 1.5, -1, -1.5 - 1, -0.75 + 0.75, -1.25 + 1.25})
            .map(Math::exp)
            .toArray();
    double sum = Arrays.stream(odds).sum();
    assertThat(
            IntStream.range(0, 8)
                    .mapToDouble(state -> Math.abs(seen[state] - odds[state] / sum))
                    .sum()
                / 2)
        .isLessThan(0.02);
  }

  @ParameterizedTest
  @CsvSource({"0.1, fixed", "0.8, fixed", "0.1, float"})
  void theSparsityTermMovesHiddenRatesToItsTarget(double rate, String arithmetic) {
    Path network =
        write(
            out.resolve("n.yaml"),
            "format: 1\n"
                + "populations: [{name: h, size: 4, model: glm}]\n"
                + "learning: {rule: online, rate: 0.02, baseline: 0.99, sparsity: {weight: 1, rate:"
                + " "
                + rate
                + "}}");
    summary(out.resolve("o"), "run", network, "--steps 8000 --arithmetic", arithmetic);
    assertThat(
            Arrays.stream(column(out.resolve("o/steps.csv"), "spikes"))
                    .skip(5000)
                    .average()
                    .orElseThrow()
                / 4)
        .isCloseTo(rate, within(0.03));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fixed", "float"})
  void aRewardTurnsATagIntoAWeight(String arithmetic) {
    summary(
        out,
        "run",
        example("reward-stdp/network.yaml"),
        "--input",
        example("reward-stdp/input.csv"),
        "--reward",
        example("reward-stdp/reward.csv"),
        "--record weights --arithmetic",
        arithmetic);
    // 120 * exp(-3/8) * (15/16)^6 of tag, times 100 / 8, over the 32 that the product's width
    // costs.
    assertThat(column(out.resolve("weights.csv"), "weight"))
        .containsExactly(new double[] {121.9, 78.1, 100}, within(2.0));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void rowsOfVectorsAndSingleSynapsesLearnTheSame(int epoch) {
    String listed =
        IntStream.range(0, 37 * 35)
            .mapToObj(synapse -> "[" + synapse / 35 + ", " + synapse % 35 + ", 30]")
            .collect(Collectors.joining(", ", "synapses: [", "]"));
    JsonNode vector =
        summary(
            out.resolve("a"),
            plastic("pattern: all-to-all\n    weight: 30", epoch),
            "--steps 90 --kernel vector");
    JsonNode scalar =
        summary(
            out.resolve("b"),
            plastic("pattern: all-to-all\n    weight: 30", epoch),
            "--steps 90 --kernel scalar");
    JsonNode sparse = summary(out.resolve("c"), plastic(listed, epoch), "--steps 90");
    assertThat(text(out.resolve("a/weights.csv")))
        .isEqualTo(text(out.resolve("b/weights.csv")))
        .isEqualTo(text(out.resolve("c/weights.csv")));
    assertThat(Arrays.stream(column(out.resolve("a/weights.csv"), "weight")).distinct().count())
        .isGreaterThan(20);
    assertThat(vector.get("counts"))
        .isEqualTo(scalar.get("counts"))
        .isEqualTo(sparse.get("counts"));
    assertThat(vector.get("overflows"))
        .isEqualTo(scalar.get("overflows"))
        .isEqualTo(sparse.get("overflows"));
    assertThat(Arrays.copyOfRange(column(out.resolve("a/steps.csv"), "learning_pj"), 40, 50))
        .containsOnly(0);
  }

  @ParameterizedTest
  @CsvSource({
    "1, fixed, analytic",
    "17, fixed, cycle",
    "44, float, analytic",
    "62, fixed, analytic"
  })
  void aResumedRunGivesTheSameBits(int stop, String arithmetic, String timing) {
    List<Object> run =
        List.of(
            plastic(),
            "--set broadcast.staleness=4 --set broadcast.period=2 --arithmetic",
            arithmetic,
            "--timing",
            timing);
    Path checkpoint = out.resolve("state");
    JsonNode whole = summary(out.resolve("whole"), run, "--steps 90 --seed 7");
    succeed(
        run,
        "--seed 7 --kernel scalar --steps",
        stop,
        "--checkpoint",
        checkpoint,
        "--out",
        out.resolve("first"));
    JsonNode resumed = summary(out.resolve("second"), run, "--steps 90 --resume", checkpoint);
    for (String file : List.of("spikes.csv", "voltage.csv", "steps.csv")) {
      assertThat(
              text(out.resolve("first/" + file))
                  + text(out.resolve("second/" + file)).split("\n", 2)[1])
          .isEqualTo(text(out.resolve("whole/" + file)));
    }
    assertThat(text(out.resolve("second/weights.csv")))
        .isEqualTo(text(out.resolve("whole/weights.csv")));
    Stream.of("counts", "energy_pj", "chip_time_ns", "overflows", "network", "bottlenecks")
        .forEach(field -> assertThat(resumed.get(field)).isEqualTo(whole.get(field)));
  }

  @Test
  void aCutOrAlteredOrForeignCheckpointIsRefused() throws IOException {
    Path checkpoint = out.resolve("state");
    List<Object> run = List.of("run", example("balanced/network.yaml"), "--steps 9");
    succeed(run, "--checkpoint", checkpoint);
    byte[] whole = Files.readAllBytes(checkpoint);
    for (int place :
        new int[] {3, 24, 27, 31, whole.length / 2, whole.length - 8, whole.length - 1}) {
      byte[] altered = whole.clone();
      altered[place] ^= 4;
      assertThat(refuse(run, "--resume", write(out.resolve("bad"), altered)))
          .contains("checkpoint");
      assertThat(refuse(run, "--resume", write(out.resolve("bad"), Arrays.copyOf(whole, place))))
          .contains("checkpoint");
    }
    assertThat(refuse(run, "--resume", checkpoint, "--set neuron.voltage_bits=20"))
        .contains("another neuron.voltage_bits");
    assertThat(refuse("run", example("vision/network.yaml"), "--resume", checkpoint))
        .contains("another network");
  }

  @Test
  void aFailedSaveLeavesTheOldCheckpointWhole() throws IOException {
    Path checkpoint = out.resolve("state");
    succeed("run", example("balanced/network.yaml"), "--steps 9 --checkpoint", checkpoint);
    byte[] whole = Files.readAllBytes(checkpoint);
    Files.createDirectories(
        out.resolve(".state." + ProcessHandle.current().pid() + ".partial/blocked"));
    assertThat(
            attempt("run", example("balanced/network.yaml"), "--steps 20 --checkpoint", checkpoint)
                .code())
        .isEqualTo(1);
    assertThat(checkpoint).hasBinaryContent(whole);
  }

  @ParameterizedTest
  @ValueSource(strings = {"unicast", "tree", "wire"})
  void wiringChangesOnlyTheCostAndBothTripsAreTimed(String wiring) {
    List<Object> run =
        List.of(
            "run",
            delayedXor(),
            "--steps 200 --record weights --set core.neurons=1 --set broadcast.tile=13");
    JsonNode plain =
        summary(out.resolve("plain"), "run", delayedXor(), "--steps 200 --record weights");
    JsonNode analytic = summary(out.resolve("a"), run, "--set broadcast.wiring=" + wiring);
    JsonNode cycle =
        summary(out.resolve("c"), run, "--timing cycle --set broadcast.wiring=" + wiring);
    assertThat(text(out.resolve("c/weights.csv")))
        .isEqualTo(text(out.resolve("plain/weights.csv")));
    assertThat(cycle.get("counts")).isEqualTo(analytic.get("counts"));
    assertThat(cycle.at("/counts/broadcasts").asInt()).isEqualTo(200);
    assertThat(cycle.at("/energy_pj/broadcast").asDouble())
        .isPositive()
        .isNotEqualTo(plain.at("/energy_pj/broadcast").asDouble());
    assertThat(analytic.at("/time_ns/stall").asDouble())
        .isPositive()
        .isLessThanOrEqualTo(cycle.at("/time_ns/stall").asDouble());
    long flits =
        rows(out.resolve("c/links.csv")).stream()
            .filter(row -> row.get("kind").matches("east|west|north|south"))
            .mapToLong(row -> Long.parseLong(row.get("flits")))
            .sum();
    assertThat(flits)
        .isEqualTo(
            Stream.of("hops", "input_hops", "broadcast_hops")
                .mapToLong(count -> cycle.at("/counts/" + count).asLong())
                .sum());
  }

  @Test
  void theBroadcastersKnobsShapeTheSignal() {
    Function<String, double[]> signal =
        setting -> {
          summary(out, "run", delayedXor(), "--steps 40 --set broadcast." + setting);
          return column(out.resolve("steps.csv"), "learning_signal");
        };
    double first = signal.apply("period=1")[0];
    assertThat(signal.apply("staleness=3")).startsWith(0, 0, 0, first);
    double[] held = signal.apply("period=4");
    assertThat(IntStream.range(1, 40).filter(step -> held[step] != held[step - 1]))
        .isNotEmpty()
        .allMatch(step -> step % 4 == 3);
    assertThat(Arrays.stream(signal.apply("bits=7")))
        .allMatch(value -> value * 2 % 1 == 0)
        .anyMatch(value -> value % 1 != 0);
  }

  @Test
  void learningStateCountsAgainstACoresMemory() {
    Path frozen =
        write(
            out.resolve("frozen.yaml"),
            text(example("delayed-xor/network.yaml")).replaceAll("(?m)^learning:[\\s\\S]*", ""));
    int without =
        summary(out.resolve("o"), "check", frozen).at("/fullest_core/synapse_memory").asInt();
    assertThat(
            summary(out.resolve("o"), "check", example("delayed-xor/network.yaml"))
                .at("/fullest_core/synapse_memory")
                .asInt())
        .isGreaterThan(2 * without - 40);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x0*y1 + y0*z1|11|no variable 'z1'",
        "x0*y1 - x1*y1|8|no gate",
        "x0*(y1+2|8|expected ')'",
        "9*x0|0|9 * 2^0",
        "x0*0.5|3|integer",
        "x0*y1 w|6|expected +"
      })
  void aRuleThatCannotBeReadGetsACaret(String formula, int place, String cause) {
    Path network =
        write(
            out.resolve("n.yaml"),
            text(example("stdp/network.yaml")).replaceAll("dw: .*", "dw: " + formula));
    assertThat(refuse("run", network))
        .contains("n.yaml:18", cause, "\n  " + formula + "\n  " + " ".repeat(place) + "^\n");
  }
}
