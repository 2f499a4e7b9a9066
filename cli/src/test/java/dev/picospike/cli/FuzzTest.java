package dev.picospike.cli;

import static dev.picospike.cli.Harness.ROOT;
import static dev.picospike.cli.Harness.text;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Replays seeded mutations of good files. Each must be read or refused, and nothing else. */
class FuzzTest {
  private static final int TRIALS = Integer.getInteger("picospike.fuzz.trials", 1500);
  private static final List<String> PIECES =
      List.of(
          "",
          "",
          "0",
          "-1",
          "1e9",
          "99999999999",
          "0.5",
          "[",
          "]",
          "{",
          "}",
          ",",
          ":",
          "\n",
          " ",
          "\"",
          "..",
          "null",
          "[]",
          "{}",
          "*",
          "-",
          "\t",
          ";",
          "\u00E9");

  static Stream<Arguments> samples() {
    return Stream.of(
        Arguments.of(
            FuzzTarget.Parser.NETWORK,
            text(ROOT.resolve("cli/src/test/resources/stored/network-1.yaml"))),
        Arguments.of(
            FuzzTarget.Parser.NETWORK,
            RandomNetworks.yaml(new Random(5)).replaceAll("\\[\\d+(, \\d+){5,}]", "2")),
        Arguments.of(
            FuzzTarget.Parser.NETWORK,
            "g 2 spikes=[1,0] rate=0.5\n"
                + "g 3 threshold=1 leak_decay=0.5\n"
                + "n 1.0 {bias: 2}\n"
                + "e 0.0->1.2 w=3 d=1\n"
                + "& 0@0.0\n"
                + "& 1.0..2@1.1\n"),
        Arguments.of(
            FuzzTarget.Parser.NETWORK,
            "network:\n"
                + "  groups:\n"
                + "    - {name: a, neurons: [0..3: {bias: 1}]}\n"
                + "    - {name: b, attributes: [reset_mode: soft], neurons: [0]}\n"
                + "  edges:\n"
                + "    - a -> b: {type: conv2d, input_width: 2, input_height: 2, kernel_width: 2,"
                + " kernel_height: 2, weight: [1, 2, 3, 4]}\n"
                + "    - a -> a: {type: sparse, source_target_pairs: [[0, 1]], delay: [2]}\n"
                + "mappings:\n"
                + "  - a.0..3: {core: 0.1}\n"),
        Arguments.of(
            FuzzTarget.Parser.CHIP,
            "format: 1\n"
                + "mesh: {width: 2, height: 3}\n"
                + "barrier: {time_ns: {1: 5, 2: 9}}\n"
                + "units: {somas: ''}\n"
                + "router: {vcs: 2, buffer: 4}\n"
                + "prices: {spike: {energy_pj: 2}}\n"),
        Arguments.of(FuzzTarget.Parser.RULE, "2^-2*x1*y0 - 3*u2*(y1-4)*sgn(w+1) + x0*t*r1"),
        Arguments.of(FuzzTarget.Parser.SPIKES, "step,population,neuron\n0,in,3\n5,in,31\n"),
        Arguments.of(FuzzTarget.Parser.SPIKES, "t;x;y;p\n0,5;1;2;1\n2;3;3;0\n"),
        Arguments.of(FuzzTarget.Parser.DATA_SET, "title\nlabel,a,b\n1,0.5,2\n0,1,3\n"),
        Arguments.of(FuzzTarget.Parser.DATA_SET, "1 1:0.5 3:2\n-1 2:1\n"),
        Arguments.of(FuzzTarget.Parser.SERIES, "value\n1,5\n2\n3,25\n"));
  }

  @ParameterizedTest(name = "{0} {index}")
  @MethodSource("samples")
  void aMutatedFileIsReadOrRefused(FuzzTarget.Parser parser, String sample) {
    assertThat(FuzzTarget.accepts(parser, sample.getBytes(StandardCharsets.UTF_8))).isTrue();
    Random random = new Random(1);
    Map<String, String> faults = new TreeMap<>();
    for (int trial = 0; trial < TRIALS; trial++) {
      StringBuilder text = new StringBuilder(sample);
      for (int edit = random.nextInt(3); edit >= 0 && text.length() > 0; edit--) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            at + random.nextInt(random.nextInt(10) == 0 ? 40 : 4),
            PIECES.get(random.nextInt(PIECES.size())));
      }
      try {
        FuzzTarget.accepts(parser, text.toString().getBytes(StandardCharsets.UTF_8));
      } catch (RuntimeException fault) {
        faults.putIfAbsent(
            fault.getClass()
                + " "
                + Arrays.stream(fault.getStackTrace())
                    .filter(frame -> frame.getClassName().contains("picospike"))
                    .findFirst(),
            text.toString());
      }
    }
    assertThat(faults).isEmpty();
  }
}
