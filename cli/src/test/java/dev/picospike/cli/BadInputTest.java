package dev.picospike.cli;

import static dev.picospike.cli.Harness.refuse;
import static dev.picospike.cli.Harness.succeed;
import static dev.picospike.cli.Harness.text;
import static dev.picospike.testing.TestFiles.example;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BadInputTest {
  private static final String NETWORK =
      """
      format: 1
      populations:
        - {name: in, size: 2, model: input}
        - name: n
          size: 3
          model: loihi-lif
          current_decay: 1024
          voltage_decay: 256
          threshold: 10
      projections:
        - name: p
          from: in
          to: n
          synapses: p.csv
      """;
  private static final String SYNAPSES = "pre,post,weight,delay\n0,0,100,0\n1,2,-20,3\n1,1,50,1\n";
  private static final String INPUT = "step,population,neuron\n0,in,0\n1,in,1\n";

  @TempDir Path folder;

  private List<Object> run(String network, byte[] synapses, String input) {
    write(folder.resolve("p.csv"), synapses);
    return List.of(
        "run",
        write(folder.resolve("n.yaml"), network),
        "--input",
        write(folder.resolve("in.csv"), input),
        "--steps 10 --record voltage --out",
        folder.resolve("deep/out"));
  }

  private List<Object> run(String network, String synapses, String input) {
    return run(network, synapses.getBytes(StandardCharsets.UTF_8), input);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          threshold: 10      | treshold: 10          | n.yaml:9  | Did you mean 'threshold'
          name: n            | name: in              | n.yaml:4  | duplicate of line 3
          current_decay: 1024| current_decay: 4097   | n.yaml:7  | from 0 to 4096
          threshold: 10      | threshold: [1, 2]     | n.yaml:9  | 2 values, and 3 are needed
          threshold: 10      | threshold: 1.5        | n.yaml:9  | not a whole number
          threshold: 10      | size: 3               | n.yaml:9  | given twice
          model: loihi-lif   | model: hodgkin        | n.yaml:6  | no neuron model 'hodgkin'
          to: n              | to: m                 | n.yaml:13 | no population 'm'
          to: n              | to: in                | n.yaml:13 | is an input
          p.csv              | q.csv                 | n.yaml:14 | no such file
          format: 1          | format: 2             | n.yaml:1  | newer Picospike
          size: 3            | size: [3              | n.yaml:6  | not valid YAML
          size: 3            | size: 1e12            | n.yaml:5  | out of range
          1,2,-20,3          | 1,3,-20,3             | p.csv:3   | from 0 to 2
          1,2,-20,3          | 1,2,-257,3            | p.csv:3   | from -256 to 255
          1,2,-20,3          | 1,2,-20,64            | p.csv:3   | from 0 to 63
          1,2,-20,3          | 1,2,,3                | p.csv:3   | is missing
          1,2,-20,3          | 1,2,-20,3,9           | p.csv:3   | 5 values
          weight,delay       | weight,dealy          | p.csv:1   | Did you mean 'delay'
          1,in,1             | 1,in,2                | in.csv:3  | from 0 to 1
          1,in,1             | 1,n,1                 | in.csv:3  | not an input
          1,in,1             | -1,in,1               | in.csv:3  | out of range
          """)
  void aMistakeIsNamedByFileAndLineAndNothingIsWritten(
      String right, String wrong, String place, String cause) {
    assertThat(
            refuse(
                run(
                    NETWORK.replace(right, wrong),
                    SYNAPSES.replace(right, wrong),
                    INPUT.replace(right, wrong))))
        .contains(place + ":", cause);
    assertThat(folder.resolve("deep")).doesNotExist();
  }

  @Test
  void theWrongKindOfFileIsNamed() {
    Path chip = write(folder.resolve("chip.yaml"), succeed("chips", "loihi").out());
    assertThat(refuse("run", chip)).contains("it is a chip");
    assertThat(
            refuse(
                "run",
                example("balanced/network.yaml"),
                "--chip",
                example("balanced/network.yaml")))
        .contains("it is a network");
    assertThat(refuse("run", write(folder.resolve("empty.yaml"), "")))
        .contains("empty.yaml", "is empty");
    assertThat(refuse("run", write(folder.resolve("table.csv"), SYNAPSES)))
        .contains("not a network");
    assertThat(refuse("run", write(folder.resolve("photo"), new byte[] {1, 0, 0, 7, 0, 0, 9})))
        .contains("not a text file");
    assertThat(refuse("run", folder)).contains("folder");
    assertThat(refuse("run", folder.resolve("absent.yaml")))
        .contains("absent.yaml", "no such file");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          --set mesh.widht=4                        | Did you mean 'mesh.width'
          --set prices.spike.energy=4               | prices.spike.energy_pj
          --set mesh.width=0                        | from 1 to
          --set router.buffer=0                     | can hold nothing
          --set mesh.torus=true                     | one virtual channel
          --set mesh.width=1 --set mesh.height=1 --set core.neurons=500 --set core.axons_out=9999 --set core.axons_in=9999 | needs 8 cores, and chip 'loihi' has 4: 4 too many
          --set core.axons_in=10                    | axons in
          --set core.max_delay=2                    | delay of 3
          --chip liohi                              | Did you mean 'loihi'
          --timing exact                            | analytic
          --steps -1                                | out of range
          --record spikes                           | no --out
          --stesp 5                                 | --steps
          """)
  void aWrongOptionIsRefusedWithTheWayOut(String options, String remedy) {
    assertThat(refuse("run", example("balanced/network.yaml"), options)).contains(remedy);
  }

  static Stream<Arguments> savedForms() {
    return Stream.of(
        Arguments.of("\uFEFF" + SYNAPSES, "UTF-8"),
        Arguments.of(SYNAPSES, "UTF-16"),
        Arguments.of(SYNAPSES, "UTF-16LE"),
        Arguments.of("Gewichte f\u00FCr p\n" + SYNAPSES, "windows-1252"),
        Arguments.of(SYNAPSES.replace("\n", "\r\n"), "UTF-8"),
        Arguments.of(SYNAPSES.replace(',', ';').replace("100", "100,0"), "UTF-8"),
        Arguments.of(SYNAPSES.replace(',', '\t'), "UTF-8"),
        Arguments.of(SYNAPSES.replaceAll("[-\\w]+", "\"$0\""), "UTF-8"),
        Arguments.of(
            "Delay, WEIGHT, Post, Pre\n\n0,100.0,0,0\n,,,\n3,-20,2,1\n1,5e1,1,1\n\n", "UTF-8"));
  }

  @ParameterizedTest
  @MethodSource("savedForms")
  void aFileAsPeopleSaveItGivesTheCleanResult(String text, String charset) {
    succeed(run(NETWORK, SYNAPSES, INPUT));
    String clean = text(folder.resolve("deep/out/voltage.csv"));
    succeed(run(NETWORK, text.getBytes(Charset.forName(charset)), INPUT));
    assertThat(text(folder.resolve("deep/out/voltage.csv"))).isEqualTo(clean).contains("-1280");
  }

  @Test
  void aThousandsMarkIsNotGuessed() {
    assertThat(refuse(run(NETWORK, SYNAPSES, "step;population;neuron\n1.000;in;0\n")))
        .contains("in.csv:2", "ambiguous");
  }

  @Test
  void inputsPastALimitAreRefusedBeforeTheyAreBuilt() {
    assertThat(refuse("run", write(folder.resolve("deep.yaml"), "a: " + "[".repeat(10_000))))
        .contains("levels of nesting");
    String aliases =
        IntStream.range(1, 12)
            .mapToObj(
                level ->
                    "k"
                        + level
                        + ": &a"
                        + level
                        + " ["
                        + ("*a" + (level - 1) + ",").repeat(10)
                        + "]\n")
            .collect(Collectors.joining());
    assertThat(refuse("run", write(folder.resolve("aliases.yaml"), "k0: &a0 1\n" + aliases)))
        .contains("repeated by aliases");
    assertThat(
            refuse(
                "run",
                write(
                    folder.resolve("wide.yaml"),
                    NETWORK
                        .replace("size: 2", "size: 100000")
                        .replace("size: 3", "size: 100000")
                        .replace("synapses: p.csv", "pattern: all-to-all\n    weight: 2"))))
        .contains("10,000,000,000 synapses");
  }

  @Test
  void whatIsReadOtherwiseThanItLooksIsSaid() {
    assertThat(succeed(run(NETWORK, SYNAPSES, "step,population,neuron\n")).err())
        .contains("in.csv:1", "no rows");
    assertThat(succeed(run(NETWORK, SYNAPSES, INPUT), "--bin 0.1").err())
        .contains("--bin is for event recordings");
    assertThat(refuse(run(NETWORK, SYNAPSES, "t,x,y\n1,0,0\n"), "--bin 0.1"))
        .contains("in.csv:1", "no column for polarity");
    assertThat(
            refuse(
                run(
                    NETWORK.replace("    size: 3", "\u00A0\u00A0\u00A0\u00A0size: 3"),
                    SYNAPSES,
                    INPUT)))
        .contains("n.yaml:5", "no-break space");
    assertThat(
            refuse(
                "run",
                write(folder.resolve("twice.net"), "g 2 threshold=1\ne 0.0->0.1 w=1 weight=2\n")))
        .contains("twice.net:2", "two names");
  }
}
