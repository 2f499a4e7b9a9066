package dev.picospike.studies.run;

import static dev.picospike.studies.Harness.refuse;
import static dev.picospike.studies.Harness.succeed;
import static dev.picospike.studies.Harness.summary;
import static dev.picospike.studies.Harness.text;
import static dev.picospike.testing.TestFiles.column;
import static dev.picospike.testing.TestFiles.shared;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.picospike.formats.fixtures.CameraFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Event recordings through run, evaluate and convert. */
class RecordingsTest {
  @TempDir Path folder;

  private Path run(String fault, String input) {
    Path faults = shared("reference/faults/" + fault);
    Path out = folder.resolve("out");
    summary(
        out,
        "run",
        faults.resolve("network.yaml"),
        "--input",
        faults.resolve(input),
        "--bin 0.001 --steps 12 --record spikes");
    return out;
  }

  private static int[] stepsWithInput(Path out) {
    double[] counts = column(out.resolve("steps.csv"), "input_spikes");
    return IntStream.range(0, counts.length).filter(step -> counts[step] > 0).toArray();
  }

  @Test
  void aDatFileIsNotTakenForNmnist() {
    assertThat(stepsWithInput(run("dat-as-n-mnist", "three_events.dat"))).containsExactly(1, 2, 9);
  }

  @ParameterizedTest
  @CsvSource({
    "headerless-events, events.txt, 1, 29, 7, 1",
    "n-mnist-overflow, ovf.bin, 1, 5, 9, 22"
  })
  void eventsReachTheirNeurons(String fault, String input, int t0, int n0, int t1, int n1) {
    Path out = run(fault, input);
    assertThat(stepsWithInput(out)).containsExactly(t0, t1);
    assertThat(column(out.resolve("spikes.csv"), "neuron")).containsExactly(n0, n1);
  }

  @Test
  void aColumnOfRemarksIsPassedOver() {
    Path faults = shared("reference/faults/notes-column");
    Path wired =
        write(
            folder.resolve("wired.yaml"),
            text(faults.resolve("net.yaml"))
                .replaceFirst("pattern: .*", "synapses: '" + faults.resolve("syn.csv") + "'}"));
    Path data = faults.resolve("data.csv");
    assertThat(
            succeed("run", wired, "--input", faults.resolve("spikes.csv"), "--steps 20").err()
                + succeed("classify", "--epochs 1 --train", data, "--test", data).err())
        .contains("spikes.csv:1: the column 'Remarks'", "syn.csv:1: the", "data.csv:1: the");
  }

  @Test
  void aRecordingAndItsCsvGiveTheSameRun() {
    Path camera = shared("data/events/camera.aedat4");
    Path csv = folder.resolve("events.csv");
    assertThat(succeed("convert", camera, csv).out()).contains("111,954 events");
    assertThat(text(csv)).startsWith("t_us,x,y,polarity\n1605537493718345,154,204,0\n");
    Path network =
        write(
            folder.resolve("n.yaml"),
            """
            format: 1
            populations:
              - {name: in, shape: [1, 16, 16], model: input}
              - {name: out, size: 256, model: truenorth, threshold: 1}
            projections: [{name: p, from: in, to: out, pattern: one-to-one, weight: 1}]
            """);
    List<String> spikes =
        List.of(camera, csv).stream()
            .map(
                input -> {
                  summary(
                      folder.resolve("out"),
                      "run",
                      network,
                      "--input",
                      input,
                      "--bin 0.01 --crop 96,56,128,128 --downsample 8 --polarity merge",
                      "--span 0.1..0.4 --steps 40 --record spikes");
                  assertThat(stepsWithInput(folder.resolve("out")))
                      .containsExactly(IntStream.range(0, 30).toArray());
                  return text(folder.resolve("out/spikes.csv"));
                })
            .toList();
    assertThat(spikes.get(0)).isEqualTo(spikes.get(1));
  }

  @Test
  void evaluateTakesAHeidelbergFileWhole() {
    String network =
        """
        format: 1
        populations:
          - {name: in, size: 700, model: input}
          - {name: out, size: 2, model: truenorth, threshold: 1}
        projections: [{name: p, from: in, to: out, synapses: [[0, 0, 1], [1, 1, 1]]}]
        """;
    JsonNode summary =
        summary(
            folder.resolve("out"),
            "evaluate",
            write(folder.resolve("n.yaml"), network),
            "--bin 0.001 --samples",
            CameraFiles.SHD);
    assertThat(summary.get("accuracy").asDouble()).isEqualTo(1);
    assertThat(column(folder.resolve("out/samples.csv"), "in_spikes")).containsExactly(3, 2, 0);
    Path narrow =
        write(
            folder.resolve("n.yaml"),
            network.replace("size: 2", "size: 1").replace("[1, 1,", "[1, 0,"));
    assertThat(refuse("evaluate", narrow, "--bin 0.001 --samples", CameraFiles.SHD))
        .contains("labels go up to 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--crop 1,2,3|four numbers",
        "--crop 0,0,0,4|the width of --crop is 0",
        "--crop 600,0,64,64|640 x 480",
        "--span 2..1|does not end after",
        "--span 2|a start and an end",
        "--downsample 0|out of range",
        "--dt 1|this is an event recording"
      })
  void badOptionsAreRefusedAndNothingIsWritten(String options, String cause) {
    Path raw =
        write(
            folder.resolve("a.raw"),
            CameraFiles.EVT2.write(List.of(new CameraFiles.Event(1, 2, 3, 1))));
    assertThat(refuse("convert", raw, folder.resolve("a.csv"), options)).contains(cause);
    assertThat(folder.resolve("a.csv")).doesNotExist();
  }
}
