package dev.picospike.formats.nir;

import static dev.picospike.core.arithmetic.Arithmetic.FIXED;
import static dev.picospike.core.arithmetic.Arithmetic.FLOAT;
import static dev.picospike.testing.TestFiles.shared;
import static org.assertj.core.api.Assertions.assertThat;

import dev.picospike.formats.fixtures.NirFiles;
import dev.picospike.formats.fixtures.NirFiles.Part;
import dev.picospike.formats.fixtures.Trial;
import dev.picospike.formats.network.NetworkWriter;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import io.jhdf.HdfFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NirExportTest {
  private static final int GRAPHS = Integer.getInteger("picospike.nir.graphs", 60);

  @TempDir Path out;

  private Path export(Trial trial, String name) {
    Path file = Path.of(System.getProperty("picospike.nir.exports", out.toString()), name + ".nir");
    NirExport.write(trial.network(), 0.5, file, new InputFiles());
    return file;
  }

  private static String typeOf(Path file, String node) {
    try (HdfFile hdf = new HdfFile(file)) {
      return (String) hdf.getDatasetByPath("node/nodes/" + node + "/type").getData();
    }
  }

  @ParameterizedTest
  @CsvSource({"bias, projection0_0, Affine", "conv1d, projection0, Conv1d"})
  void aReferenceGraphIsWrittenWithItsOwnKindsOfNode(String name, String node, String type) {
    Trial trial = Trial.at(1, shared("reference/faults/nir-export-" + name + "/model.nir"));
    Path file = export(trial, name);
    assertThat(typeOf(file, node)).isEqualTo(type);
    assertThat(typeOf(file, "n2")).isEqualTo("IF");
    assertThat(Trial.of(file, NirOptions.NONE).spikes(FIXED, 20, Trial.noise()))
        .isNotEmpty()
        .isEqualTo(trial.spikes(FIXED, 20, Trial.noise()));
  }

  @Test
  void aGroupedConvolutionStaysAConvolution() {
    Path file =
        export(Trial.at(1, shared("reference/faults/neurobench-depthwise/model.nir")), "groups");
    assertThat(typeOf(file, "projection0")).isEqualTo("Conv2d");
  }

  /** The YAML file holds the rounded network, whose float twin the exported graph must equal. */
  @Test
  void whateverWasImportedIsExportedWithTheSameDynamics() {
    int spikes = 0;
    for (int seed = 0; seed < GRAPHS; seed++) {
      Random random = new Random(seed);
      Trial imported = Trial.at(1, randomGraph(random));
      NetworkWriter.write(
          imported.network(), new Node.Mapping(), out.resolve("n.yaml"), new InputFiles());
      Trial rounded = Trial.of(out.resolve("n.yaml"), NirOptions.NONE);
      assertThat(rounded.spikes(FIXED, 12, Trial.noise()))
          .as("seed " + seed)
          .isEqualTo(imported.spikes(FIXED, 12, Trial.noise()));
      Trial exported = Trial.of(export(imported, "random" + seed), NirOptions.NONE);
      List<String> expected = rounded.spikes(FLOAT, 12, Trial.noise());
      assertThat(exported.spikes(FLOAT, 12, Trial.noise())).as("seed " + seed).isEqualTo(expected);
      spikes += expected.size();
    }
    assertThat(spikes).isGreaterThan(50 * GRAPHS);
  }

  private Path randomGraph(Random random) {
    boolean line = random.nextInt(4) == 0;
    List<Part> parts = new ArrayList<>();
    for (int layer = 0; layer < 2; layer++) {
      parts.add(linear(random, line));
      if (random.nextInt(4) == 0) {
        parts.add(new Part("Delay", "delay", 2.0));
      }
      parts.addAll(neurons(random));
    }
    if (random.nextBoolean()) {
      parts.add(new Part("Scale", "scale", 2.0));
    }
    return NirFiles.chain(
        out.resolve("random.nir"),
        line ? new long[] {2, 12} : new long[] {2, 9, 12},
        parts.toArray(Part[]::new));
  }

  private static Part linear(Random random, boolean line) {
    int kind = random.nextInt(5);
    if (kind == 0) {
      return new Part("Scale", "scale", 0.3 + random.nextDouble());
    }
    if (kind == 1 && !line) {
      return new Part("AvgPool2d", "kernel_size", 2L, "stride", 2L);
    }
    int groups = 1 + random.nextInt(2);
    int width = 1 + random.nextInt(3);
    double[][][][] weights = new double[2][2 / groups][line ? 1 : 1 + random.nextInt(3)][width];
    Arrays.stream(weights)
        .flatMap(Arrays::stream)
        .flatMap(Arrays::stream)
        .forEach(row -> Arrays.setAll(row, i -> random.nextDouble() - 0.3));
    return new Part(
        line ? "Conv1d" : "Conv2d",
        "weight",
        line
            ? Arrays.stream(weights)
                .map(own -> Arrays.stream(own).map(taps -> taps[0]).toArray(double[][]::new))
                .toArray(double[][][]::new)
            : weights,
        "bias",
        new double[] {0, random.nextInt(2) * 0.113},
        "groups",
        (long) groups,
        "stride",
        1L + random.nextInt(2),
        "dilation",
        1L + random.nextInt(2),
        "padding",
        1L);
  }

  private static List<Part> neurons(Random random) {
    double level = 0.3 + random.nextDouble();
    Part counter = new Part("IF", "r", 1.0, "v_threshold", level);
    Part filter = new Part("LI", "r", 2.0, "tau", 3.0, "v_leak", 0.0);
    return switch (random.nextInt(7)) {
      case 0 -> List.of(counter);
      case 1 -> List.of(filter, counter);
      case 2 ->
          List.of(
              filter, new Part("Threshold", "threshold", random.nextBoolean() ? level : -level));
      case 3 -> List.of(new Part("Threshold", "threshold", level));
      case 4 ->
          List.of(
              new Part(
                  "LIF",
                  "r",
                  4.0,
                  "tau",
                  5.0,
                  "v_leak",
                  -7.0,
                  "v_reset",
                  -8.0,
                  "v_threshold",
                  level - 7));
      case 5 ->
          List.of(
              new Part(
                  "LIF",
                  "r",
                  3.0,
                  "tau",
                  3.0,
                  "v_leak",
                  0.1,
                  "v_reset",
                  -0.2,
                  "v_threshold",
                  level));
      default ->
          List.of(
              new Part(
                  "CubaLIF",
                  "r",
                  4.0,
                  "tau_mem",
                  5.0,
                  "tau_syn",
                  3.0,
                  "v_leak",
                  0.0,
                  "v_threshold",
                  level));
    };
  }
}
