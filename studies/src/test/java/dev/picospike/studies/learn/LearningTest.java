package dev.picospike.studies.learn;

import static dev.picospike.studies.Harness.attempt;
import static dev.picospike.studies.Harness.delayedXor;
import static dev.picospike.studies.Harness.refuse;
import static dev.picospike.studies.Harness.succeed;
import static dev.picospike.studies.Harness.summary;
import static dev.picospike.studies.Harness.text;
import static dev.picospike.testing.TestFiles.example;
import static dev.picospike.testing.TestFiles.rows;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What only the command line shows of learning: its files, checkpoints and tables. */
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
          pattern: all-to-all
          weight: 30
          learning:
            rule: loihi
            dw: 2^-3*y0*x1*(y2-9) - 2^-4*x0*y1*sgn(w+3) + 2^-5*u1*t*r1 - 2^-6*u2*w*x0
            dt: y0*x2 - 2^-3*u0*t
            epoch: 3
            traces: {x1: {impulse: 60, tau: 4}, x2: {impulse: 9, tau: 9}, y1: {impulse: 70, tau: 3}, y2: {impulse: 20, tau: 5}, r1: {impulse: 50, tau: 4}}
        - {name: noisy, from: n, to: g, pattern: all-to-all, release: 0.7, delay: 2, weight: {min: -0.3, max: 0.3}, kernel: {type: difference, tau1: 4, tau2: 1, duration: 6}}
      learning: {rule: online, signal: reward, rate: 0.05, kappa: 0.8, baseline: 0.9, windows: [{to: 40}, {from: 50}]}
      """;

  @TempDir Path out;

  private List<Object> plastic() {
    String rewards =
        IntStream.range(0, 30)
            .mapToObj(i -> 3 * i + "," + (i % 3 - 0.7) + "\n")
            .collect(Collectors.joining("", "step,reward\n", ""));
    return List.of(
        "run",
        write(out.resolve("plastic.yaml"), PLASTIC),
        "--reward",
        write(out.resolve("reward.csv"), rewards),
        "--record spikes,weights,voltage --set core.neurons=9");
  }

  private double correct(Object... words) {
    return summary(out.resolve("xor"), "run", Arrays.asList(words)).get("final_correct").asDouble();
  }

  @Test
  void aSavedNetworkKeepsWhatWasLearned() {
    Path saved = out.resolve("saved.yaml");
    correct(delayedXor(), "--save-network", saved);
    assertThat(rows(out.resolve("xor/steps.csv")).get(9))
        .containsKeys("log_likelihood", "correct", "learning_signal");
    assertThat(correct(saved, delayedXor().subList(1, 5), "--steps 300"))
        .isGreaterThanOrEqualTo(0.95);
    summary(out.resolve("a"), plastic(), "--steps 60 --save-network", saved);
    summary(out.resolve("b"), "run", saved, "--steps 0 --record weights");
    assertThat(text(out.resolve("b/weights.csv"))).isEqualTo(text(out.resolve("a/weights.csv")));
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
}
