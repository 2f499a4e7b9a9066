package dev.picospike.cli;

import static dev.picospike.cli.Harness.attempt;
import static dev.picospike.cli.Harness.json;
import static dev.picospike.cli.Harness.succeed;
import static dev.picospike.cli.Harness.text;
import static dev.picospike.testing.TestFiles.ROOT;
import static dev.picospike.testing.TestFiles.example;
import static dev.picospike.testing.TestFiles.list;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.picospike.formats.fixtures.NirFiles;
import dev.picospike.studies.Commands;
import dev.picospike.studies.command.Command;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.fixtures.CommandFiles.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every option of every command changes what the command gives. */
class OptionsTest {
  /**
   * Threads and jobs must change nothing, and a model replaces most other options. Other tests hold
   * them.
   */
  private static final Set<String> TESTED_ELSEWHERE =
      Set.of("threads", "jobs", "model", "checkpoint-every");

  /**
   * By option, or by command and option: what it needs beside it, a bar, and a value. @ is the
   * folder.
   */
  private static final String VALUES =
      """
      chip|truenorth
      set|prices.spike.energy_pj=1
      timing|none
      arithmetic|float
      kernel|scalar
      seed|5
      run seed|--network @random.yaml|5
      evaluate seed|--network @random.yaml|5
      check set|core.neurons=1
      replay chip|loihi-datasheet
      calibrate chip|loihi-datasheet
      test|@other.csv
      series|@series.csv
      seeds|2
      steps|7
      mapping|@mapping.yaml
      dt|0.5
      reset|subtract
      input|@samples/0/a.csv
      bin|--input @events/0/a.csv|0.002
      evaluate bin|--samples @events|0.002
      crop|--network @camera.yaml --input @camera/0/a.csv --bin 0.001|1,0,9,9
      evaluate crop|--network @camera.yaml --samples @camera --bin 0.001|1,0,9,9
      convert crop|--network @camera/0/a.csv|1,0,9,9
      downsample|--network @camera.yaml --input @camera/0/a.csv --bin 0.001|2
      evaluate downsample|--network @camera.yaml --samples @camera --bin 0.001|2
      convert downsample|--network @camera/0/a.csv|2
      polarity|--network @camera.yaml --input @camera/0/a.csv --bin 0.001|merge
      evaluate polarity|--network @camera.yaml --samples @camera --bin 0.001|merge
      convert polarity|--network @camera/0/a.csv|merge
      span|--network @camera.yaml --input @camera/0/a.csv --bin 0.001|0.005..
      evaluate span|--network @camera.yaml --samples @camera --bin 0.001|0.005..
      convert span|--network @camera/0/a.csv|0.005..
      clock|--network @camera.yaml --input @camera/0/a.csv --bin 0.001|first-event
      evaluate clock|--network @camera.yaml --samples @camera --bin 0.001|first-event
      convert clock|--network @camera/0/a.csv|first-event
      reset-interval|2
      evaluate reset-interval|--samples @arrays|2
      bias|@image.csv
      fraction-bits|--input @image.csv|2
      evaluate fraction-bits|--samples @arrays --steps 20|2
      check fraction-bits|3
      map fraction-bits|3
      convert fraction-bits|3
      frame-steps|--input @arrays/0/video.csv|5
      evaluate frame-steps|--samples @arrays|5
      targets|--samples @arrays/0|@angles.csv
      output-scale|--samples @arrays/0 --targets @angles.csv|2
      record|spikes
      checkpoint|@new
      trace|@new
      save-network|@new
      resume|@state
      timeline|--timing cycle|1..2
      map trace|@trace
      objective|time
      convert chip|--network @spiking.net|truenorth
      convert set|--network @spiking.net|neuron.model=truenorth
      target|--network @clamped.yaml|@target.csv
      reward|--network @rewarded.yaml|@reward.csv
      mesh|3x3
      traffic|transpose
      rate|0.3
      vcs|1
      buffer|1
      packet-flits|2
      router-cycles|4
      topology|torus
      concentration|2
      routing|west-first
      planes|2
      link-cycles|2
      board|2x1
      chip-link-cycles|--board 2x1|3
      chip-flit-cycles|--board 2x1|2
      hotspot-share|--traffic hotspot|0.9
      warm-up|50
      cycles|300
      train|@other.csv
      classes|0,1
      hidden|3
      code|time
      fields|--code time|3
      peak-rate|0.9
      decode|count
      onset|--decode first-spike|9
      weight-bits|5
      map weight-bits|1
      epochs|3
      hidden-rate|--hidden 3|5
      signal|--hidden 3|vector
      feedback|--hidden 3 --signal vector|random
      neuron|--hidden 3 --signal vector|glm
      shift|--train @squares.csv --test @squares.csv|0.5
      memory|2
      teacher-period|2
      save|@new
      train-labels|--train @images.idx|@reversed.idx
      test-labels|--test @images.idx|@reversed.idx
      column|--series @data.csv|a
      visible|5
      expansion|2
      test-samples|7
      shard|1/2
      """;

  @TempDir static Path folder;
  private static Map<String, List<Object>> commands;

  /** Writes small inputs, and returns arguments that each command accepts. */
  static Map<String, List<Object>> commands(Path folder) {
    Path graph =
        NirFiles.chain(
            folder.resolve("n.nir"),
            new long[] {2},
            new NirFiles.Part(
                "Affine",
                "weight",
                new double[][] {{1, 2}, {3, 1}},
                "bias",
                new double[] {0.7, 0.9}),
            new NirFiles.Part("LIF", "tau", 4.0, "r", 2.0, "v_threshold", 1.0));
    Path data =
        write(
            folder.resolve("data.csv"),
            "label,a,b\n" + lines(i -> i % 3 + "," + (i % 3 + i % 2) + "," + i % 5));
    write(
        folder.resolve("samples/0/a.csv"),
        "step,population,neuron\n" + lines(i -> i + ",input," + i % 2));
    succeed(
        "run",
        graph,
        "--steps 9 --trace",
        folder.resolve("trace"),
        "--out",
        folder.resolve("result"));
    Map<String, List<Object>> commands = new TreeMap<>();
    commands.put("run", List.of(graph, "--steps 20"));
    commands.put("check", List.of(graph));
    commands.put("map", List.of(graph, "--output", folder.resolve("new")));
    commands.put("convert", List.of(graph, folder.resolve("new")));
    commands.put("evaluate", List.of(graph, "--samples", folder.resolve("samples")));
    commands.put("replay", List.of(folder.resolve("trace")));
    commands.put("chips", List.of("loihi"));
    commands.put(
        "calibrate",
        List.of(
            write(
                folder.resolve("measured.csv"),
                "result,energy_pj,time_ns\n" + "result,7e5,7e3\nresult,7.1e5,7.1e3\n".repeat(3)),
            "--output",
            folder.resolve("new")));
    commands.put("noc", List.of("--mesh 4x4 --cycles 500 --warm-up 100"));
    commands.put("classify", List.of("--train", data, "--test", data, "--epochs 2"));
    commands.put("predict", List.of(write(folder.resolve("series.csv"), lines(i -> "" + i % 4))));
    commands.put("sweep", List.of(ROOT.resolve("cli/src/test/resources/stored/study-1.yaml")));
    commands.put("report", List.of(folder.resolve("result")));
    commands.put("reproduce", List.of("--train", data, "--test", data, "--classes 1,2 --seeds 1"));
    return commands;
  }

  private static String lines(IntFunction<String> line) {
    return IntStream.range(0, 18).mapToObj(line).collect(Collectors.joining("\n"));
  }

  @BeforeAll
  static void writeInputs() {
    commands = commands(folder);
    succeed("run", folder.resolve("n.nir"), "--steps 3 --checkpoint", folder.resolve("state"));
    write(
        folder.resolve("mapping.yaml"),
        "format: 1\nmapping: [{population: n1, neurons: 0, core: '9.1'}]");
    write(folder.resolve("events/0/a.csv"), "t_ms,x,y,p\n" + lines(i -> i + ",0,0,1"));
    write(
        folder.resolve("camera/0/a.csv"),
        "t_ms,x,y,p\n" + lines(i -> i + 3 + "," + i % 2 + ",0,1"));
    write(
        folder.resolve("camera.yaml"),
        "format: 1\n"
            + "populations: [{name: in, shape: [2, 1, 2], model: input}, {name: out, size: 1,"
            + " model: truenorth, threshold: 4}]\n"
            + "projections: [{name: p, from: in, to: out, matrix: [[0], [0], [1], [9]]}]");
    write(folder.resolve("image.csv"), "0.3,0.9\n");
    write(folder.resolve("arrays/0/video.csv"), lines(i -> "0.1" + i + ",0.6"));
    write(folder.resolve("angles.csv"), "sample,a,b\nvideo,1,2\n");
    write(folder.resolve("other.csv"), lines(i -> i % 3 + "," + i + ",1"));
    write(folder.resolve("squares.csv"), lines(i -> i % 2 + "," + i % 2 + "," + i % 3 + ",1," + i));
    write(folder.resolve("spiking.net"), "g 2 threshold=1 bias=1\n");
    write(
        folder.resolve("clamped.yaml"),
        "format: 1\npopulations: [{name: v, size: 1, model: glm, visible: true}]");
    write(
        folder.resolve("random.yaml"),
        "format: 1\n"
            + "populations: [{name: input, size: 2, model: input}, {name: g, size: 9, model:"
            + " glm}]");
    write(folder.resolve("target.csv"), "step,population,neuron\n1,v,0");
    write(folder.resolve("rewarded.yaml"), text(example("reward-stdp/network.yaml")));
    write(folder.resolve("reward.csv"), "step,reward\n1,1");
    write(
        folder.resolve("images.idx"),
        new byte[] {0, 0, 8, 2, 0, 0, 0, 3, 0, 0, 0, 2, 0, 0, 1, 3, 2, 1});
    write(folder.resolve("labels.idx"), new byte[] {0, 0, 8, 1, 0, 0, 0, 3, 0, 1, 2});
    write(folder.resolve("reversed.idx"), new byte[] {0, 0, 8, 1, 0, 0, 0, 3, 2, 1, 0});
  }

  static Stream<String> options() {
    return Commands.ALL.stream()
        .map(Command::usage)
        .flatMap(
            usage ->
                usage.options().stream()
                    .filter(
                        option ->
                            option.kind().compareTo(Option.Kind.REQUIRED) < 0
                                && !option.name().equals("out")
                                && !TESTED_ELSEWHERE.contains(option.name()))
                    .map(option -> usage.name() + " " + option.name()));
  }

  private static Optional<String[]> entry(String key) {
    return VALUES
        .lines()
        .map(line -> line.split("\\|"))
        .filter(entry -> entry[0].equals(key))
        .findFirst();
  }

  /** Returns words with an option set. The first file stands for --network and --series. */
  private static List<String> with(List<String> words, String command, String flag, String value) {
    List<String> changed = new ArrayList<>(words);
    String text = value.startsWith("@") ? folder.resolve(value.substring(1)).toString() : value;
    if (flag.equals("--network") || (flag.equals("--series") && command.equals("predict"))) {
      changed.set(0, text);
    } else if (words.contains(flag)) {
      changed.set(words.indexOf(flag) + 1, text);
    } else {
      changed.addAll(List.of(flag, text));
    }
    return changed;
  }

  /**
   * Returns all that a command gave, but for what only repeats its arguments, and the host's time.
   */
  private static String result(String command, List<String> words) throws IOException {
    Path out = Files.createTempDirectory(folder, "out");
    Files.deleteIfExists(folder.resolve("new"));
    Result result =
        attempt(command, words, command.matches("chips|convert") ? "" : List.of("--out", out));
    StringBuilder all = new StringBuilder(result.code() + result.out().replace(out.toString(), ""));
    for (Path file :
        Stream.concat(list(out).stream(), Stream.of(folder.resolve("new")))
            .filter(path -> Files.exists(path) && !path.toString().endsWith(".html"))
            .toList()) {
      all.append(
          file.endsWith("summary.json")
              ? ((ObjectNode) json(file))
                  .remove(List.of("host", "seed", "settings", "input_sha256", "warnings"))
                  .toString()
              : Arrays.hashCode(Files.readAllBytes(file)));
    }
    return result.code() == 0 ? all.toString() : "refused: " + result.err();
  }

  @ParameterizedTest
  @MethodSource("options")
  void anOptionHasAnEffect(String name) throws IOException {
    String command = name.split(" ")[0];
    String option = name.split(" ")[1];
    String[] entry = entry(name).or(() -> entry(option)).orElseThrow();
    List<String> base = Harness.flatten(commands.get(command)).toList();
    String[] needs = entry.length == 3 ? entry[1].split(" ") : new String[0];
    for (int i = 0; i < needs.length; i += 2) {
      base = with(base, command, needs[i], needs[i + 1]);
    }
    assertThat(result(command, with(base, command, "--" + option, entry[entry.length - 1])))
        .as(name)
        .doesNotStartWith("refused")
        .isNotEqualTo(result(command, base));
  }
}
