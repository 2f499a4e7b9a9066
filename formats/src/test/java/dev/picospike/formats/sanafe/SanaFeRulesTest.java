package dev.picospike.formats.sanafe;

import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.picospike.core.InputException;
import dev.picospike.core.chip.CoreKind;
import dev.picospike.formats.chip.ChipFiles;
import dev.picospike.formats.network.NetworkWriter;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.loihi.LifModel;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * SANA-FE's rules, on small files of our own. Totals are spikes, picojoules and nanoseconds in 20
 * steps. They and the voltages come from its program, except where a test says that we differ.
 */
class SanaFeRulesTest {
  private static final String BEFORE_SOMA = "buffer_position: soma";
  private static final String SOMA_PRICES =
      "energy_access_neuron: 2.0e-12, latency_access_neuron: 1.0e-9, energy_update_neuron: 3.0e-12,"
          + " latency_update_neuron: 2.0e-9, energy_spike_out: 50.0e-12, latency_spike_out: 4.0e-9";
  private static final String TAPS = "taps: 2, time_constants: [0.9, 0.6], space_constants: [0.25]";

  @TempDir Path folder;

  private static String tile(
      String name, int hopPicojoules, String cores, String buffer, String synapse) {
    return """
        - name: "%s"
          attributes: {energy_east_hop: %s.0e-12, latency_east_hop: 1.0e-9, energy_west_hop: %2$s.5e-12, latency_west_hop: 1.0e-9,
            energy_north_hop: 0, latency_north_hop: 1.0e-9, energy_south_hop: 0, latency_south_hop: 1.0e-9}
          core:
            - name: "%s"
              attributes: {%s, max_neurons_supported: 8}
              axon_in: [{name: in, attributes: {energy_message_in: 1.0e-12, latency_message_in: 1.0e-9}}]
              axon_out: [{name: out, attributes: {energy_message_out: 7.0e-12, latency_message_out: 1.0e-9}}]
              synapse: [{name: %s, attributes: {model: current_based, energy_process_spike: %2$s.0e-12, latency_process_spike: 6.0e-9}}]
              dendrite:
                - {name: sum, attributes: {model: accumulator, energy_update: 0.5e-12, latency_update: 3.0e-9}}
                - {name: late, attributes: {model: accumulator_with_delay, energy_update: 4.0e-12, latency_update: 1.0e-9}}
                - {name: "tree[0..1]", attributes: {model: taps, energy_update: 6.0e-12, latency_update: 2.0e-9}}
                - {name: "tree[2..3]", attributes: {model: taps, energy_update: 9.0e-12, latency_update: 2.0e-9}}
              soma:
                - {name: lif, attributes: {model: leaky_integrate_fire, %s}}
                - {name: noisy, attributes: {model: leaky_integrate_fire, noise: noise.csv, noise_bits: 2, %6$s}}
                - {name: linear, attributes: {model: truenorth, %6$s}}
                - {name: "feed[0..1]", attributes: {model: input, %6$s}}
    """
        .formatted(name, hopPicojoules, cores, buffer, synapse, SOMA_PRICES);
  }

  private Path chip(String tiles) {
    write(folder.resolve("noise.csv"), "1\n0\n259\n6\n258\n");
    return write(
        folder.resolve("arch.yaml"),
        "architecture:\n"
            + "  name: small\n"
            + "  attributes: {width: 3, height: 1, link_buffer_size: 4}\n"
            + "  tile:\n"
            + tiles);
  }

  /** The source is on an ordinary tile, and the other two have the given buffer. */
  private Path chipWith(String buffer) {
    return chip(
        tile("first", 10, "core", BEFORE_SOMA, "plain")
            + tile("rest[0..1]", 10, "core", buffer, "plain"));
  }

  private Path unlikeTiles() {
    return chip(
        tile("a", 10, "big[0..1]", BEFORE_SOMA, "plain")
            + tile("b", 20, "small", BEFORE_SOMA, "plain")
            + tile("c", 40, "odd[0..2]", BEFORE_SOMA, "packed"));
  }

  /** One source, which fires in steps 0, 1 and 4, feeds the first of two neurons. */
  private Path network(String neurons, String edge, String place) {
    return write(
        folder.resolve("snn.yaml"),
        """
        network:
          name: small
          groups:
            - {name: a, neurons: [{0: {spikes: [1, 1, 0, 0, 1], log_spikes: true}}]}
            - {name: b, attributes: {log_spikes: true, log_potential: true}, neurons: [{0..1: {%s}}]}
          edges:
            - a.0 -> b.0: {%s}
            - b.0 -> b.1: {weight: 0}
        mappings:
          - a.0: {core: 0.0, soma: "feed[1]"}
          - b.0: {%s}
          - b.1: {core: 1.0}
        """
            .formatted(neurons, edge, place));
  }

  private FileRun run(String buffer, String neurons, String edge, String units) {
    return new FileRun(network(neurons, edge, "core: 2.0, " + units), chipWith(buffer));
  }

  private static void assertRefused(ThrowingCallable reading, String... words) {
    assertThatThrownBy(reading).isInstanceOf(InputException.class).hasMessageContainingAll(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          soma | threshold: 1.13, bias: 0.07 | weight: 0.31 | soma: lif | 0.1325 | 5 | 643.5 | 92
          soma | threshold: 9, leak_decay: 0.93 | weight: -1.27 | soma: lif | -2.75 | 3 | 451.5 | 81
          soma | threshold: 9, input_decay: 0.5 | weight: -1 | soma: lif | -5.70312 | 3 | 451.5 | 81
          soma | threshold: 0.93, leak: 0.017 | weight: 0.53 | soma: linear | 0.496 | 4 | 527.5 | 88
          soma | threshold: 2.5 | weight: 1 | soma: noisy | -1 | 4 | 512.5 | 76
          soma | threshold: 2, dendrite: {threshold: 9} | weight: 1 | soma: lif | 0 | 6 | 649.5 | 69
          soma | threshold: 2 | weight: 1, delay: 3 | dendrite: sum | 0 | 4 | 491.5 | 62
          soma | threshold: 9, TAPS | weight: 1.7, tap: 1 | dendrite: "tree[1]" | 1.04688 | 3 | 468 | 78
          dendrite, buffer_inside_unit: true | threshold: 3, TAPS | weight: 1.7, tap: 1 | dendrite: "tree[2]" | 1.5041 | 5 | 888 | 137
          dendrite, buffer_inside_unit: true | threshold: 2 | weight: 1, delay: 2 | dendrite: late | 0 | 4 | 649 | 130
          dendrite | threshold: 2 | weight: 1 | dendrite: sum | 0 | 4 | 611.5 | 131
          dendrite | threshold: 2 | weight: 1, delay: 2 | dendrite: late | 2 | 4 | 636.5 | 129
          dendrite | threshold: 9, TAPS | weight: 1.7, tap: 1 | dendrite: "tree[0]" | 3.54134 | 4 | 721.5 | 130
          """)
  void agreesWithItsProgram(
      String buffer,
      String neurons,
      String edge,
      String units,
      double voltage,
      double spikes,
      double picojoules,
      double nanoseconds) {
    FileRun run = run("buffer_position: " + buffer, neurons.replace("TAPS", TAPS), edge, units);
    assertThat(run.voltages("b", 0, 20)[7]).isCloseTo(voltage, within(1e-5));
    assertThat(run.totals())
        .containsExactly(new double[] {spikes, picojoules, nanoseconds}, within(1e-6));
  }

  @Test
  void wholeValuesKeepTheFastModelAndAChipMayAskForThem() {
    assertThat(
            run(BEFORE_SOMA, "threshold: 1.5, leak_decay: 0.75", "weight: 0.25", "")
                .network
                .populations()
                .get(1)
                .model())
        .isInstanceOf(LifModel.class);
    FileRun rounded =
        new FileRun(
            network("threshold: 0.3, bias: 0.25", "weight: 1", "core: 2.0"),
            chipWith(BEFORE_SOMA),
            "neuron.decimals=false");
    assertThat(rounded.network.populations().get(1).model()).isInstanceOf(LifModel.class);
    assertThat(rounded.notes())
        .contains("snn.yaml:5: threshold 0.3", "0.296875", "0.00312")
        .doesNotContain("bias");
  }

  /** SANA-FE's program fires neuron b.0 in none of these, or fails. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          dendrite, buffer_inside_unit: true | dendrite: sum  | 1 | loses all synaptic input
          soma                               | dendrite: late | 7 | loses a delayed spike
          soma, buffer_inside_unit: true     | dendrite: sum  | 1 | stop with an error
          axon_out                           | dendrite: sum  | 1 | only when a spike reaches it
          """)
  void inputThatItsProgramLosesIsKeptWithAWarning(
      String buffer, String units, int first, String warning) {
    FileRun run =
        run("buffer_position: " + buffer, "threshold: 0.5", "weight: 1, delay: 5", units).run(20);
    assertThat(run.stepsOf("b", 0)).containsExactly(first, first + 1, first + 4);
    assertThat(run.notes()).contains(warning);
  }

  @Test
  void aSomaBeforeTheBufferIsPaidForByEachEvent() {
    String neurons = "threshold: 100";
    double plain = run(BEFORE_SOMA, neurons, "weight: 0", "").run(20).totals()[1];
    assertThat(
            run(BEFORE_SOMA + ", buffer_inside_unit: true", neurons, "weight: 0", "")
                .run(20)
                .totals()[1])
        .isEqualTo(plain + 3 * (2 + 3));
    // Two neurons no longer pay for an access in each step, nor b.0 for its three updates.
    assertThat(run("buffer_position: axon_out", neurons, "weight: 0", "").run(20).totals()[1])
        .isEqualTo(plain + 3 * (2 + 3) - 2 * 20 * 2 - 3 * 3);
  }

  @Test
  void whatHasNoEffectIsNamed() {
    assertThat(
            run(
                    BEFORE_SOMA,
                    "treshold: 2, dendrite: {bias: 1}, taps: 2",
                    "weight: 1, delay: 2, tap: 1, colour: red, synapse: {tap: 1}",
                    "note: x")
                .notes())
        .contains(
            "'treshold' is taken for a tag",
            "Did you mean 'threshold'?",
            "'colour'",
            "'note'",
            "'bias' stands under 'dendrite'",
            "'tap' stands under 'synapse'",
            "'taps' has no effect",
            "a delay has no effect",
            "a tap has no effect");
  }

  @Test
  void aScopedValueOfAnEdgeWinsThoughItsProgramDropsIt() {
    FileRun run = run(BEFORE_SOMA, "threshold: 100", "synapse: {weight: 2}, weight: 1", "");
    assertThat(run.voltages("b", 0, 2)).containsExactly(0, 2);
    assertThat(run.notes()).contains("program drops it");
  }

  @Test
  void aRandomMaskLowersTheThresholdAtRandom() {
    FileRun run =
        run(BEFORE_SOMA, "threshold: 3, random_mask: 3", "weight: 0", "soma: linear").run(4000);
    assertThat(run.stepsOf("b", 0)).hasSizeBetween(900, 1100);
  }

  @Test
  void neuronsOnOneUnitTakeTurnsAtItsNoise() {
    Path network =
        write(
            folder.resolve("n.net"),
            "g 2 threshold=100 leak_decay=0 soma_hw_name=noisy\n& 0.1@0.0\n& 0.0@0.0\n");
    assertThat(new FileRun(network, chipWith(BEFORE_SOMA)).voltages("0", 0, 5))
        .containsExactly(0, 2, 1, -1, -2);
  }

  @Test
  void aMissingNoiseFileIsRefusedByItsNameWhereItIsNeeded() {
    Path chip =
        chip(tile("t[0..2]", 10, "core", BEFORE_SOMA, "plain").replace("noise.csv", "gone.csv"));
    assertThat(new FileRun(network("bias: 1", "weight: 1", "core: 2.0"), chip).notes())
        .contains("'gone.csv'");
    assertRefused(
        () -> new FileRun(network("bias: 1", "weight: 1", "core: 2.0, soma: noisy"), chip),
        "snn.yaml:5",
        "gone.csv");
  }

  @Test
  void tilesThatDifferBecomeKindsOfCore() {
    FileRun run =
        new FileRun(network("threshold: 0.5", "weight: 1", "core: 2.2"), unlikeTiles()).run(20);
    assertThat(run.totals()).containsExactly(6, 979.5, 69);
    assertThat(run.chip.cores().kindsInUse())
        .extracting(CoreKind::name)
        .containsExactly("core", "small", "odd");
    Path saved = write(folder.resolve("saved.yaml"), ChipFiles.write(run.chip));
    assertThat(new FileRun(folder.resolve("snn.yaml"), saved).run(20).totals())
        .isEqualTo(run.totals());
  }

  @Test
  void aCoreAUnitOrATapThatIsNotThereIsRefused() {
    assertRefused(
        () -> new FileRun(network("bias: 1", "weight: 1", "core: 1.1"), unlikeTiles()),
        "snn.yaml:11",
        "core 1.1",
        "lacks");
    assertRefused(
        () ->
            new FileRun(
                network("bias: 1", "weight: 1", "core: 2.0, synapse: plain"), unlikeTiles()),
        "'plain'",
        "packed");
    assertRefused(
        () -> run(BEFORE_SOMA, "bias: 1", "weight: 1", "dendrite: \"tree[4]\""),
        "'tree[4]'",
        "tree[2..3]");
    assertRefused(
        () -> run(BEFORE_SOMA, TAPS, "weight: 1, tap: 2", "dendrite: \"tree[0]\""),
        "tap 2 of b.0",
        "0 to 1");
  }

  @Test
  void unmappedNeuronsAvoidThePlacesThatHaveNoCore() {
    FileRun run = new FileRun(write(folder.resolve("n.net"), "g 48 threshold=1\n"), unlikeTiles());
    assertThat(run.machine.meter().sites().coreCount()).isEqualTo(6);
    assertRefused(
        () -> new FileRun(write(folder.resolve("n.net"), "g 49 threshold=1\n"), unlikeTiles()),
        "n.net:1",
        "1 too many");
  }

  @Test
  void aGroupMayMixInputsAndBothKindsOfNeuron() {
    Path network =
        write(
            folder.resolve("n.net"),
            "g 3 threshold=2\n"
                + "n 0.0 soma_hw_name=feed[0] rate=0.25\n"
                + "n 0.2 soma_hw_name=linear\n"
                + "e 0.0->0.1 w=2\n"
                + "e 0.0->0.2 w=2\n");
    assertThat(new FileRun(network, chipWith(BEFORE_SOMA)).run(9).spikes)
        .containsExactly("3,0,0", "4,0,2", "7,0,0", "8,0,1", "8,0,2");
  }

  @Test
  void aConvertedNetworkRunsToTheSameBits() {
    for (String units :
        List.of("soma: noisy, dendrite: \"tree[3]\"", "soma: linear, dendrite: late")) {
      FileRun original =
          run(
              BEFORE_SOMA,
              "threshold: 1.37, bias: 0.011, input_decay: 0.3, leak: 0.02, random_mask: 1, " + TAPS,
              "weight: 0.71, tap: 1, delay: 1",
              units);
      Path converted = folder.resolve("converted.yaml");
      NetworkWriter.write(original.network, new Node.Mapping(), converted, new InputFiles());
      FileRun copy = new FileRun(converted, folder.resolve("arch.yaml"));
      assertThat(copy.voltages("b", 0, 50)).isEqualTo(original.voltages("b", 0, 50));
      assertThat(copy.totals()).isEqualTo(original.totals());
    }
  }
}
