package dev.picospike.studies.learn;

import static dev.picospike.studies.Harness.refuse;
import static dev.picospike.studies.Harness.summary;
import static dev.picospike.testing.TestFiles.shared;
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
import org.junit.jupiter.params.provider.ValueSource;

/** Classifiers whose hidden neurons learn from a vector signal. */
class VectorClassifierTest {
  @TempDir Path out;

  /** The class is the parity of two bits, which no single layer can tell. */
  private List<Object> parity() {
    Path data =
        write(
            out.resolve("parity.csv"),
            IntStream.range(0, 100)
                .mapToObj(
                    i -> {
                      int first = i % 2;
                      int second = i / 2 % 2;
                      return "%d,%d,%d,%d,%d"
                          .formatted(first ^ second, first, 1 - first, second, 1 - second);
                    })
                .collect(Collectors.joining("\n")));
    return List.of("classify", "--train", data, "--test", data, "--epochs 15");
  }

  private JsonNode classify(Object... words) {
    return summary(out.resolve("o"), Arrays.asList(words));
  }

  private double accuracy(Object... words) {
    return classify(words).get("accuracy").asDouble();
  }

  /** The full runs, of eight epochs and three seeds, are in examples/studies/digits.yaml. */
  @Test
  void twoEpochsOfDigitsBeatSoftmaxAndFrozenNeurons() {
    List<Object> digits =
        List.of(
            "classify",
            "--train",
            shared("data/usps/zip.train.gz"),
            "--test",
            shared("data/usps/zip.test.gz"),
            "--hidden 128 --signal vector --weight-bits 8 --epochs 2 --steps 16 --timing none");
    JsonNode learned = classify(digits);
    assertThat(learned.get("accuracy").asDouble())
        .isGreaterThan(learned.get("baseline_accuracy").asDouble())
        .isGreaterThan(accuracy(digits, "--hidden-rate 0") + 0.03);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "16",
        "16 --feedback sign",
        "32 --feedback random",
        "16 --neuron glm",
        "32 --neuron glm --feedback random",
        "32,16",
        "16 --arithmetic float",
        "16 --weight-bits 6",
        "16 --set learning.weight_bits=8",
        "16 --code latency",
        "16 --code time",
        "16 --code population",
        "16 --code levels"
      })
  void parityIsLearned(String hidden) {
    assertThat(accuracy(parity(), "--signal vector --hidden " + hidden))
        .isGreaterThanOrEqualTo(0.9);
  }

  @Test
  void aSavedClassifierGivesTheSameAnswersAtTheSameCost() {
    Path model = out.resolve("model.yaml");
    JsonNode trained = classify(parity(), "--signal vector --hidden 9,7 --save", model);
    JsonNode saved = classify("classify", "--model", model, "--test", out.resolve("parity.csv"));
    assertThat(saved.get("confusion")).isEqualTo(trained.get("confusion"));
    assertThat(saved.get("energy_pj")).isEqualTo(trained.get("energy_pj"));
    assertThat(trained.at("/training/energy_pj/broadcast").asDouble()).isPositive();
    assertThat(trained.at("/energy_pj/broadcast").asDouble()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--signal vector|there are none",
        "--hidden 4 --neuron lif|Add --signal vector",
        "--hidden 4 --feedback sign|Add --signal vector",
        "--hidden 4,4|Add --signal vector",
        "--hidden 4,0 --signal vector|--hidden",
        "--hidden 4 --signal vector --decode count|do not fire",
        "--hidden 4 --signal vector --teacher-period 2|do not fire",
        "--hidden 4,4 --signal vector --steps 3|--steps",
        "--shift 2|out of sight"
      })
  void optionsThatCannotWorkAreRefused(String options, String cause) {
    assertThat(refuse(parity(), options)).contains(cause);
  }

  @Test
  void aShiftBlendsNeighboursAndBringsInBlanks() {
    ImageShift shift = new ImageShift(1, 4, 0);
    float[] image = {1, 2, 4, 8};
    assertThat(shift.move(image, 1, 0)).containsExactly(2, 0, 8, 0);
    assertThat(shift.move(image, 0, -0.5)).containsExactly(0.5f, 1, 2.5f, 5);
  }
}
