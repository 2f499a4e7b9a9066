package dev.picospike.studies.learn;

import static dev.picospike.studies.Harness.summary;
import static dev.picospike.testing.TestFiles.shared;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.picospike.core.glm.Basis;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The paper's two trends with few seeds, and what predict warns of. */
class PredictorTest {
  @TempDir Path out;

  private JsonNode leaves(String options) {
    return summary(
        out,
        "predict",
        shared("data/swedish-leaf/stream.csv"),
        "--test-samples 2500 --timing none",
        options);
  }

  private List<Object> ramp() {
    String values =
        IntStream.range(0, 600).mapToObj(i -> i % 6 + "\n").collect(Collectors.joining());
    return List.of("predict", write(out.resolve("ramp.csv"), values), "--visible 5");
  }

  private static double error(JsonNode summary) {
    return summary.get("mae").asDouble();
  }

  @Test
  void withManyStepsTheTimeCodeErrsLessAndFiresLess() {
    JsonNode time = leaves("--visible 2 --hidden 5 --code time --expansion 8");
    JsonNode rate = leaves("--visible 2 --hidden 5 --code rate --expansion 8");
    assertThat(error(time))
        .isLessThanOrEqualTo(0.05)
        .isLessThan(error(rate))
        .isLessThan(error(leaves("--visible 2 --hidden 5 --code time --expansion 1")));
    assertThat(time.get("test_spikes").asLong()).isLessThan(rate.get("test_spikes").asLong());
    assertThat(time.at("/overflows/saturations").asLong()).isZero();
    assertThat(time.get("warnings").toString()).doesNotContain("locked on");
  }

  @Test
  void hiddenNeuronsMakeUpForAShortMemory() {
    String options = "--visible 9 --expansion 5 --memory 2 --hidden ";
    double withFive =
        IntStream.range(0, 3)
            .mapToDouble(seed -> error(leaves(options + "5 --seed " + seed)))
            .average()
            .orElseThrow();
    assertThat(withFive).isLessThan(0.95 * error(leaves(options + "0")));
  }

  @Test
  void saturationAndLockOnAreWarnedOf() {
    assertThat(summary(out.resolve("o"), ramp()).get("warnings").toString())
        .doesNotContain("saturated", "locked on");
    assertThat(
            summary(out.resolve("o"), ramp(), "--hidden 9 --rate 100").get("warnings").toString())
        .contains("weights into", "'visible' saturated", "hidden neurons locked on");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--memory 1",
        "--memory 1 --code time --expansion 1",
        "--memory 2 --weight-bits 2",
        "--memory 100",
        "--memory 30 --code time"
      })
  void anyMemoryGivesAPrediction(String options) {
    assertThat(error(summary(out.resolve("o"), ramp(), options))).isBetween(0.0, 2.5);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 64, 65, 500})
  void everyDelayBelongsToOneFilterAndEveryFilterHasOne(int steps) {
    Basis basis = PredictorNetwork.delays(steps);
    assertThat(basis.count()).isEqualTo(Math.min(64, steps));
    assertThat(IntStream.range(0, steps))
        .allMatch(lag -> Arrays.stream(basis.taps()).mapToDouble(taps -> taps[lag]).sum() == 1);
    assertThat(Arrays.asList(basis.taps())).allMatch(taps -> Arrays.stream(taps).sum() >= 1);
  }
}
