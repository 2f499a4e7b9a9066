package dev.picospike.studies.learn;

import static dev.picospike.studies.Harness.refuse;
import static dev.picospike.studies.Harness.succeed;
import static dev.picospike.studies.Harness.summary;
import static dev.picospike.studies.Harness.text;
import static dev.picospike.testing.TestFiles.column;
import static dev.picospike.testing.TestFiles.rows;
import static dev.picospike.testing.TestFiles.shared;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClassifyAndPredictTest {
  @TempDir Path out;

  private JsonNode digits(Object... options) {
    return summary(
        out.resolve("o"),
        "classify",
        "--train",
        shared("data/usps/zip.train.gz"),
        "--test",
        shared("data/usps/zip.test.gz"),
        Arrays.asList(options));
  }

  private static double accuracy(JsonNode summary) {
    return summary.get("accuracy").asDouble();
  }

  @Test
  void onesAndSevensAreToldApartAndASavedNetworkDoesTheSame() {
    JsonNode fixed = digits("--classes 1,7 --save", out.resolve("model.yaml"));
    assertThat(accuracy(fixed))
        .isGreaterThanOrEqualTo(0.983)
        .isGreaterThan(accuracy(digits("--classes 1,7 --steps 2")));
    assertThat(fixed.get("baseline_accuracy").asDouble()).isCloseTo(0.99, within(0.005));
    assertThat(accuracy(digits("--classes 1,7 --arithmetic float")))
        .isCloseTo(accuracy(fixed), within(0.005));
    JsonNode saved =
        summary(
            out.resolve("o"),
            "classify",
            "--model",
            out.resolve("model.yaml"),
            "--test",
            shared("data/usps/zip.test.gz"));
    assertThat(saved.get("confusion")).isEqualTo(fixed.get("confusion"));
    assertThat(saved.get("energy_pj")).isEqualTo(fixed.get("energy_pj"));
    assertThat(fixed.at("/training/energy_pj/learning").asDouble()).isPositive();
    assertThat(fixed.at("/energy_pj/learning").asDouble()).isZero();
  }

  @Test
  void firstSpikeDecodingHalvesTheEnergy() {
    JsonNode count = digits("--classes 1,7 --decode count");
    JsonNode first = digits("--classes 1,7 --decode first-spike");
    assertThat(accuracy(first)).isGreaterThanOrEqualTo(accuracy(count) - 0.015);
    Stream.of("energy_per_inference_pj", "energy_per_training_sample_pj")
        .forEach(
            figure ->
                assertThat(first.get(figure).asDouble())
                    .isLessThan(0.5 * count.get(figure).asDouble()));
  }

  @Test
  void allTenDigitsComeNearSoftmax() {
    assertThat(accuracy(digits())).isGreaterThanOrEqualTo(0.89);
  }

  @Test
  void theLeafStreamIsPredictedFarBetterThanByItsLastValue() {
    List<Object> predict =
        List.of("predict", shared("data/swedish-leaf/stream.csv"), "--test-samples 2500");
    JsonNode fixed = summary(out, predict);
    assertThat(fixed.get("baseline_mae").asDouble()).isCloseTo(0.069, within(0.002));
    assertThat(fixed.get("mae").asDouble())
        .isLessThan(0.65 * fixed.get("baseline_mae").asDouble())
        .isCloseTo(
            summary(out, predict, "--arithmetic float").get("mae").asDouble(), withinPercentage(5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"rate", "time"})
  void aPredictionDoesNotSeeItsSample(String code) {
    String values =
        IntStream.range(0, 200).mapToObj(i -> i % 5 + "\n").collect(Collectors.joining());
    summary(
        out.resolve("a"), "predict", write(out.resolve("a.csv"), values + "0\n"), "--code", code);
    summary(
        out.resolve("b"),
        "predict",
        write(out.resolve("b.csv"), "Level\n" + values.replace("\n", ",0\r\n") + "4\n"),
        "--code",
        code);
    assertThat(column(out.resolve("b/predictions.csv"), "prediction"))
        .isEqualTo(column(out.resolve("a/predictions.csv"), "prediction"));
  }

  private static String table(IntFunction<String> row) {
    return IntStream.range(0, 40).mapToObj(row).collect(Collectors.joining("\n"));
  }

  private static String clean() {
    return table(i -> i % 2 + "," + (i % 2 * 3 + i % 3) + ".5," + (5 - i % 2 * 4) + ",1");
  }

  private JsonNode own(Path file, String options) {
    return summary(
        out.resolve("o"),
        "classify",
        "--train",
        file,
        "--test",
        file,
        "--epochs 6 --steps 12",
        options);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rate",
        "latency",
        "time",
        "population",
        "levels",
        "rate --hidden 4 --hidden-rate 1"
      })
  void everyCodeLearnsAnEasyTask(String code) {
    assertThat(accuracy(own(write(out.resolve("d.csv"), clean()), "--code " + code)))
        .isGreaterThanOrEqualTo(0.9);
  }

  @Test
  void dataAsPeopleSaveItGivesTheCleanResult() {
    JsonNode expected = own(write(out.resolve("d.csv"), clean()), "").get("energy_pj");
    ByteBuffer images = ByteBuffer.allocate(12 + 40 * 3 * 4).putInt(0x0D02).putInt(40).putInt(3);
    ByteBuffer labels = ByteBuffer.allocate(48).putInt(0x0801).putInt(40);
    clean()
        .lines()
        .map(line -> line.split(","))
        .forEach(
            cells -> {
              labels.put(Byte.parseByte(cells[0]));
              IntStream.range(1, 4)
                  .forEach(column -> images.putFloat(Float.parseFloat(cells[column])));
            });
    write(out.resolve("labels.idx"), labels.array());
    List<byte[]> forms =
        List.of(
            images.array(),
            ("Messung\nlabel;a;b;c\n\n" + clean().replace(',', ';').replace('.', ','))
                .getBytes(StandardCharsets.UTF_16),
            clean()
                .replaceAll("(?m)^0", "cat")
                .replaceAll("(?m)^1", "dog")
                .getBytes(StandardCharsets.UTF_8),
            clean()
                .replaceAll(",(.*),(.*),(.*)", " 1:$1 2:$2 3:$3")
                .getBytes(StandardCharsets.UTF_8),
            ("a,b,c,Class\n" + clean().replaceAll("(?m)^(.),(.*)", "$2,$1.0"))
                .getBytes(StandardCharsets.UTF_8));
    forms.forEach(
        form ->
            assertThat(own(write(out.resolve("images.idx"), form), "").get("energy_pj"))
                .isEqualTo(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,2,3|3 values",
        "1,2,,1|is missing",
        "1,2,NaN,1|not a number",
        "7,2,3,1|'7' is unknown",
        "Total,9,9,9|sum up"
      })
  void aBadRowIsNamedByLine(String row, String cause) {
    assertThat(
            refuse(
                "classify",
                "--train",
                write(out.resolve("d.csv"), clean()),
                "--test",
                write(out.resolve("t.csv"), clean() + "\n" + row)))
        .contains("t.csv:41", cause);
  }

  private JsonNode classify(String train, String test, Object... options) {
    return summary(
        out.resolve("o"),
        "classify",
        "--train",
        write(out.resolve("d.csv"), train),
        "--test",
        write(out.resolve("t.csv"), test),
        "--epochs 6 --steps 12",
        Arrays.asList(options));
  }

  @ParameterizedTest
  @ValueSource(strings = {"label", "species"})
  void testColumnsAreMatchedByName(String label) {
    String train = label + ",a,b,c\n" + clean();
    String swapped = train.replaceAll("(?m)^(\\w+),(.*),(.*),", "$1,$3,$2,");
    JsonNode expected = classify(train, train).get("energy_pj");
    assertThat(classify(train, swapped, "--save", out.resolve("m.yaml")).get("energy_pj"))
        .isEqualTo(expected);
    List<Object> saved =
        List.of("classify", "--model", out.resolve("m.yaml"), "--test", out.resolve("t.csv"));
    assertThat(summary(out.resolve("o"), saved).get("energy_pj")).isEqualTo(expected);
    write(out.resolve("t.csv"), train.replace(",b,", ",z,"));
    assertThat(refuse(saved)).contains("t.csv", "none for 'b'");
  }

  @Test
  void rowNumbersAreNoFeatureAndALabelIsNoHeader() {
    JsonNode expected = classify(clean(), clean()).get("energy_pj");
    List<String> lines = clean().lines().toList();
    for (String form :
        List.of(
            "ID,label,a,b,c\n" + table(i -> i + "," + lines.get(i)),
            clean().replaceAll("(?m)^0", "other").replaceAll("(?m)^1", "target"),
            clean().replaceFirst("(?m)^1", "1\u200B"),
            clean().replaceAll("(?m)^1", "\u00E9").replaceFirst("\u00E9", "e\u0301"))) {
      assertThat(classify(form, form).get("energy_pj")).as(form).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cat,1 dog,2 Cat,1|d.csv:3|differ only in case",
        "class,target,a 0,1,2 1,0,3|d.csv:1|could each be the label",
        "0,5 label,a 1,2|d.csv:1|above the header"
      })
  void anAmbiguousTableIsNamed(String rows, String place, String cause) {
    Path data = write(out.resolve("d.csv"), rows.replace(' ', '\n'));
    assertThat(refuse("classify", "--train", data, "--test", data)).contains(place, cause);
  }

  @Test
  void aLabelThatOccursOnceIsPointedOut() {
    assertThat(own(write(out.resolve("d.csv"), clean()), "").get("warnings").toString())
        .doesNotContain("only sample");
    assertThat(
            own(write(out.resolve("d.csv"), clean() + "\n11,3.5,1,1"), "")
                .get("warnings")
                .toString())
        .contains("d.csv:41: this is the only sample of the class '11'");
  }

  @Test
  void aSeriesLosesNoValueInSilence() {
    String values = table(i -> i % 4 + ".5");
    for (String missing : List.of("NaN", "NA", "#DIV/0!")) {
      assertThat(refuse("predict", write(out.resolve("s.csv"), missing + "\n" + values)))
          .contains("s.csv:1", "not a number");
    }
    assertThat(
            summary(
                    out.resolve("o"),
                    "predict",
                    write(out.resolve("s.csv"), ("level\n" + values).replace("\n", ",,\n")),
                    "--column level")
                .get("samples")
                .asInt())
        .isEqualTo(40);
    assertThat(succeed("predict", write(out.resolve("s.csv"), "1\n\n" + values)).err())
        .contains("s.csv:2", "no gap");
    assertThat(
            refuse(
                "predict",
                write(out.resolve("s.csv"), "day,level\n" + table(i -> i + ",1") + "\nTotal,40"),
                "--column level"))
        .contains("s.csv:42", "sum up");
  }

  @Test
  void reproduceWritesEachFigureWithItsTable() {
    Path data = write(out.resolve("d.csv"), clean());
    JsonNode summary =
        summary(
            out.resolve("f"),
            "reproduce",
            "--train",
            data,
            "--test",
            data,
            "--classes 0,1 --seeds 2 --series",
            write(out.resolve("s.csv"), table(i -> "" + i % 4)));
    assertThat(summary.get("figures")).hasSize(13);
    summary
        .get("figures")
        .forEach(
            name -> {
              assertThat(text(out.resolve("f/" + name.asText() + ".svg")))
                  .contains("<polyline")
                  .doesNotContain("NaN");
              assertThat(rows(out.resolve("f/" + name.asText() + ".csv")).size()).isGreaterThan(4);
            });
  }
}
