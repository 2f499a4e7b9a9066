package dev.picospike.formats.netx;

import static dev.picospike.core.arithmetic.Arithmetic.FIXED;
import static dev.picospike.formats.fixtures.NetxFiles.counter;
import static dev.picospike.formats.fixtures.Trial.firing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.picospike.core.machine.Stimulus;
import dev.picospike.core.model.NeuronGroup;
import dev.picospike.formats.fixtures.NetxFiles;
import dev.picospike.formats.fixtures.NirFiles.Part;
import dev.picospike.formats.fixtures.Trial;
import dev.picospike.formats.nir.NirOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetxImportTest {
  @TempDir Path out;

  private Trial read(Part... layers) {
    return Trial.of(NetxFiles.of(out.resolve("n.net"), layers), NirOptions.NONE);
  }

  private static Part dense(String type, int size, Object weight, Object... more) {
    return new Part(
        type,
        Stream.concat(Stream.of("shape", new long[] {size}, "weight", weight), Arrays.stream(more))
            .toArray());
  }

  private static double[] mantissas(Trial trial, int steps, Stimulus input) {
    int last = trial.network().populations().size() - 1;
    NeuronGroup group = trial.run(FIXED, steps, input).group(last);
    return IntStream.range(0, trial.network().populations().get(last).size())
        .mapToDouble(neuron -> group.voltage(neuron) / 64)
        .toArray();
  }

  static Stream<Arguments> delays() {
    return Stream.of(
        Arguments.of(new float[] {0, 99}, List.of(0, 62, 0, 62, 0, 62)),
        Arguments.of(new float[] {1, 2, 3}, List.of(1, 1, 2, 2, 3, 3)),
        Arguments.of(new float[][] {{1, 2, 3}, {4, 5, 6}}, List.of(1, 4, 2, 5, 3, 6)));
  }

  @ParameterizedTest
  @MethodSource("delays")
  void delaysGoByTargetBySourceOrBySynapse(Object delay, List<Integer> expected) {
    List<Integer> found = new ArrayList<>();
    read(dense("dense", 2, new float[2][3], "neuron", counter(9), "delay", delay))
        .network()
        .projections()
        .get(0)
        .connectivity()
        .forEach((source, target, index, steps) -> found.add(steps));
    assertThat(found).isEqualTo(expected);
  }

  @Test
  void weightsOfBothSignsAreClippedAndOthersAreExact() {
    Trial mixed =
        read(dense("dense", 3, new float[][] {{300}, {-300}, {7}}, "neuron", counter(999)));
    assertThat(mantissas(mixed, 2, firing(1, 0))).containsExactly(254, -256, 7);
    assertThat(mixed.notes()).contains("clipped to -256..254");
    assertThat(
            mantissas(
                read(dense("dense", 1, new float[] {300, 1}, "neuron", counter(999))),
                2,
                firing(1, 0, 1)))
        .containsExactly(301);
  }

  @Test
  void aRecurrentLayerFeedsItself() {
    Trial trial =
        read(
            dense(
                "dense_rec",
                2,
                new float[][] {{10}, {0}},
                "weight_rec",
                new float[][] {{0, 0}, {10, 0}},
                "neuron",
                counter(5)));
    assertThat(trial.spikes(FIXED, 5, firing(1, 0))).containsExactly("1,0", "2,1");
  }

  @Test
  void aConvolutionKeepsItsGroupsAndItsDilation() {
    Trial trial =
        read(
            new Part("input", "shape", new long[] {2, 1, 3}),
            new Part(
                "conv",
                "shape",
                new long[] {2, 1, 3},
                "weight",
                new float[][][][] {{{{1, 2}}}, {{{3, 4}}}},
                "groups",
                2L,
                "dilation",
                new long[] {1, 2},
                "padding",
                new long[] {0, 1},
                "bias",
                new float[] {0, 10},
                "neuron",
                counter(99)));
    assertThat(mantissas(trial, 2, firing(1, 1, 3))).containsExactly(2, 0, 1, 20, 23, 20);
    assertThat(trial.source().layersOf(trial.network()).weighted().get(0).weights()).isEqualTo(4);
  }

  @Test
  void complexWeightsFeedTheTwoPortsOfAResonator() {
    Trial trial =
        read(
            dense(
                "dense",
                1,
                Map.of("real", new float[][] {{3}}, "imag", new float[][] {{-5}}),
                "neuron",
                Map.of("type", "RF_PHASE", "cosDecay", 0L, "sinDecay", 2048L, "vThMant", 50L)));
    NeuronGroup group = trial.run(FIXED, 3, firing(1, 0)).group(1);
    assertThat(List.of(group.voltage(0), group.current(0))).containsExactly(5 * 32.0, 3 * 32.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pool", "unpool", "convT", "average", "concat"})
  void aLayerThatLavaRefusesIsRefusedByName(String type) {
    assertThatThrownBy(() -> read(new Part("input", "shape", 4L), new Part(type)))
        .hasMessageContainingAll("layer 1 ('" + type + "')", "Lava refuses");
  }

  @Test
  void aFaultyLayerIsRefusedWithItsPlace() {
    Part input = new Part("input", "shape", 3L);
    assertThatThrownBy(() -> read(input, dense("dense", 2, new float[3][2], "neuron", counter(1))))
        .hasMessageContainingAll("layer 1", "[3, 2]");
    assertThatThrownBy(() -> read(dense("dense", 1, new float[] {0.5f}, "neuron", counter(1))))
        .hasMessageContaining("0.5 in weight");
    assertThatThrownBy(
            () -> read(dense("dense", 1, new float[1], "neuron", Map.of("type", "ALIF"))))
        .hasMessageContaining("'ALIF'");
    assertThatThrownBy(() -> read(input)).hasMessageContaining("no conv or dense layer");
  }
}
