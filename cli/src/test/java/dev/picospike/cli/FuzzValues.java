package dev.picospike.cli;

import dev.picospike.core.Origin;
import dev.picospike.formats.fixtures.NetxFiles;
import dev.picospike.formats.fixtures.NirFiles;
import dev.picospike.formats.quantise.Rounded;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.values.ValueArray;
import dev.picospike.formats.values.ValueCoding;
import dev.picospike.formats.values.ValueEntry;
import dev.picospike.formats.values.ValueInput;
import dev.picospike.studies.evaluate.RegressionSamples;
import dev.picospike.studies.fixtures.RandomNetworks;
import dev.picospike.studies.setup.NamedFile;
import dev.picospike.testing.TestFiles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The fuzzing of arrays, through each way that their values enter a network, and of targets. */
final class FuzzValues {
  private static final Path FILE = Path.of("fuzz");
  private static final Path SAMPLE = TestFiles.example("steering/videos/road0.csv");
  private static final Rounded INPUT =
      network("{name: a, shape: [2, 1, 2], model: input, graded: true}");
  private static final Rounded BIASED =
      network(
          "{name: a, size: 4, model: loihi-lif, current_decay: 9, voltage_decay: 9, threshold: 9}");
  private static final List<ValueEntry> ENTRIES =
      List.of(
          ValueEntry.of(INPUT.with("input_fraction_bits", 8), ValueCoding.PLAIN),
          ValueEntry.of(INPUT, new ValueCoding(new ValueCoding.Pixels(64, 0), 3, 0)),
          ValueEntry.of(BIASED, ValueCoding.PLAIN));

  private FuzzValues() {}

  private static Rounded network(String first) {
    return Rounded.asWritten(
        RandomNetworks.read(
            "format: 1\npopulations: ["
                + first
                + ", {name: b, size: 1, model: loihi-lif, current_decay: 9, voltage_decay: 9,"
                + " threshold: 9}]\n"
                + "projections: [{name: p, from: a, to: b, matrix: [[2], [4], [6], [-8]]}]"));
  }

  static List<byte[]> samples() {
    return List.of(
        NetxFiles.npy("f8", true, "2, 1, 2", 0, 0.25, 0.5, 1),
        NetxFiles.npy("u1", false, "2, 4", 0, 1, 2, 3, 40, 50, 60, 255),
        "bias\n1\n-2\n3\n4\n".getBytes(StandardCharsets.UTF_8),
        "A title\np0;p1;p2;p3\n0,5;1;0;0,25\n0;0;1;1\n".getBytes(StandardCharsets.UTF_8),
        "sample,angle\nroad0,0.5\nroad0.csv,-1\n".getBytes(StandardCharsets.UTF_8));
  }

  static List<byte[]> netxSamples() {
    Path file =
        TestFiles.write(
            TestFiles.ROOT.resolve(
                "cli/target/fuzz/sample-" + ProcessHandle.current().pid() + ".net"),
            "");
    return List.of(
        new InputFiles()
            .bytes(
                NetxFiles.of(
                    file,
                    new NirFiles.Part(
                        "input", "shape", new long[] {1, 3, 3}, "neuron", NetxFiles.counter(9)),
                    new NirFiles.Part(
                        "conv",
                        "shape",
                        new long[] {1, 2, 2},
                        "weight",
                        new float[][][][] {{{{2, 4}, {6, -8}}}},
                        "stride",
                        new long[] {1, 1},
                        "neuron",
                        Map.of("type", "SDNN", "vThMant", 1L)),
                    new NirFiles.Part(
                        "dense",
                        "shape",
                        1L,
                        "weight",
                        new float[] {2, 0, 4, 6},
                        "delay",
                        new long[] {0, 1, 2, 3},
                        "neuron",
                        NetxFiles.counter(5))),
                Origin.NONE));
  }

  static void read(byte[] bytes) {
    InputFiles files = new InputFiles(Map.of(FILE.toString(), bytes));
    List<Runnable> readings = new ArrayList<>();
    readings.add(
        () -> new RegressionSamples(NamedFile.of(SAMPLE), NamedFile.of(FILE)).open(1, files));
    readings.add(() -> ValueArray.recognises(files.stream(FILE, Origin.NONE)));
    for (ValueEntry entry : ENTRIES) {
      readings.add(
          () -> new ValueInput(ValueArray.read(FILE, Origin.NONE, files), entry, null, files));
      readings.add(() -> entry.withBiases(ValueArray.read(FILE, Origin.NONE, files), files));
    }
    FuzzTarget.either(readings.toArray(Runnable[]::new));
  }
}
