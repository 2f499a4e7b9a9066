package dev.picospike.formats.quantise;

import static dev.picospike.core.arithmetic.Arithmetic.FIXED;
import static dev.picospike.core.arithmetic.Arithmetic.FLOAT;
import static dev.picospike.formats.fixtures.Trial.firing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.network.IntegerSynapses;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.network.Projection;
import dev.picospike.formats.NetworkSource;
import dev.picospike.formats.fixtures.NirFiles;
import dev.picospike.formats.fixtures.NirFiles.Part;
import dev.picospike.formats.fixtures.Trial;
import dev.picospike.formats.network.NetworkWriter;
import dev.picospike.formats.nir.NirOptions;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.testing.TestFiles;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequantiserTest {
  @TempDir Path out;

  private Trial layer(String neurons, String synapses) {
    return Trial.of(
        TestFiles.write(
            out.resolve("n.yaml"),
            """
            format: 1
            populations:
              - {name: in, size: 40, model: input}
              - {name: n, size: 30, %s}
            projections:
              - {name: p, from: in, to: n, pattern: all-to-all, %s}
            """
                .formatted(neurons, synapses)),
        NirOptions.NONE);
  }

  private Trial loihi(String more, String synapses) {
    return layer("model: loihi-lif, current_decay: 2048, voltage_decay: 256, " + more, synapses);
  }

  private static Trial toBits(Trial trial, int bits) {
    return new Trial(
        NetworkSource.of(
            Requantiser.toBits(trial.source().rounded().apply(Trial.LOIHI), bits, trial.files())),
        trial.files());
  }

  private static int[] weights(Trial trial) {
    Projection projection = trial.network().projections().get(0);
    return IntStream.range(0, projection.connectivity().weights())
        .map(((IntegerSynapses) projection.synapses())::weight)
        .toArray();
  }

  private static double spikes(Trial trial, Arithmetic arithmetic) {
    return trial.spikes(arithmetic, 100, Trial.noise()).size();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 6, 8, 12})
  void weightsFitTheWordWithNoMoreErrorThanAnEvenGridOverTheirRange(int bits) {
    Trial fitted = toBits(loihi("threshold: 300", "weight: {min: -100, max: 100}"), bits);
    assertThat(Arrays.stream(weights(fitted)).distinct().count()).isLessThanOrEqualTo(1L << bits);
    assertThat(
            fitted
                .network()
                .projections()
                .get(0)
                .synapses()
                .bitsPerSynapse(Trial.LOIHI.words(), LearningSettings.NONE))
        .isEqualTo(bits);
    // Rounding an even spread to n levels errs by 1/n of it, and an odd n keeps a level at 0.
    assertThat(fitted.reported("weight_error")).isLessThan(1.03 / ((1 << bits) - 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          loihi-lif | threshold: 100, bias: 90, reset: -20, reverse_reset_mode: saturate, reverse_threshold: -50 | weight: {min: -9, max: 14}
          loihi-lif | threshold: 3, reset_interval: 9 | weight: {min: -9, max: 14}, weight_exponent: -3
          loihi-lif | threshold: 100000, reset_mode: soft | weight: {min: -90, max: 140}, weight_exponent: 7
          lif       | threshold: 900000, bias: 3000, initial_voltage: 80000 | weight: {min: -70000, max: 99000}
          """)
  void thresholdsFollowTheScaleSoTheLayerFiresAsItDid(
      String model, String neurons, String synapses) {
    Trial before =
        layer(
            "model: " + model + ", current_decay: 2048, voltage_decay: 256, " + neurons, synapses);
    Trial fitted = toBits(before, 6);
    assertThat(spikes(before, FLOAT)).isBetween(100.0, 2500.0);
    assertThat(spikes(fitted, FLOAT)).isCloseTo(spikes(before, FLOAT), withinPercentage(1));
    assertThat(spikes(fitted, FIXED)).isCloseTo(spikes(before, FLOAT), withinPercentage(4));
    NetworkWriter.write(
        fitted.network(), new Node.Mapping(), out.resolve("fitted.yaml"), new InputFiles());
    assertThat(
            Trial.of(out.resolve("fitted.yaml"), NirOptions.NONE).spikes(FIXED, 50, Trial.noise()))
        .isEqualTo(fitted.spikes(FIXED, 50, Trial.noise()));
  }

  @Test
  void weightsThatAlreadyFitKeepTheirScaleAndTheirSpikes() {
    Trial before = loihi("threshold: 33", "weight: {min: -7, max: 7}, exact_weights: true");
    Trial fitted = toBits(before, 4);
    assertThat(fitted.reported("state_units_per_volt")).isEqualTo(1);
    assertThat(fitted.spikes(FIXED, 50, Trial.noise()))
        .isNotEmpty()
        .isEqualTo(before.spikes(FIXED, 50, Trial.noise()));
  }

  @Test
  void aReadoutAndAGradedLayerKeepTheirUnits() {
    assertThat(
            toBits(loihi("threshold: never", "weight: {min: -90, max: 90}"), 4)
                .reported("state_units_per_volt"))
        .isEqualTo(1);
    Trial graded = toBits(layer("model: sigma", "weight: {min: -56, max: 56}"), 4);
    assertThat(graded.reported("state_units_per_volt")).isEqualTo(1);
    assertThat(graded.reported("weight_error")).isLessThan(0.08);
  }

  @Test
  void aNirLayerIsRoundedOnceFromItsRealWeights() {
    Path graph =
        NirFiles.chain(
            out.resolve("g.nir"),
            new long[] {3},
            new Part("Linear", "weight", new double[][] {{0.3, -0.4, 0.1}}),
            new Part("IF", "r", 1.0, "v_threshold", 1.0));
    Trial fitted = toBits(Trial.at(1, graph), 3);
    assertThat(Arrays.stream(weights(fitted)).map(weight -> weight / 64).boxed())
        .containsExactly(3, -4, 1);
    assertThat(fitted.voltages(FIXED, 2, firing(1, 0))[0]).isCloseTo(0.3, within(0.003));
  }

  @Test
  void anEncodingThatChangesWeightsMuchIsNamed() {
    Trial cut = loihi("threshold: 33", "weight: {min: -20, max: 20}, weight_bits: 4");
    assertThat(WeightError.warnings(cut.network()))
        .singleElement()
        .asString()
        .contains("'p' in 4 bits", "--weight-bits 4");
    assertThat(WeightError.warnings(toBits(cut, 4).network())).isEmpty();
    assertThat(WeightError.warnings(toBits(cut, 1).network()))
        .singleElement()
        .asString()
        .contains("even at the best scale");
  }

  @ParameterizedTest
  @ValueSource(strings = {"loihi-lif", "lif"})
  void realWeightsAndThresholdsFireAsTheirFloatTwinDoes(String model) {
    Trial real =
        layer(
            "model: "
                + model
                + ", current_decay: 2048, voltage_decay: 256, threshold: 0.7, reset: -0.1",
            "weight: {min: -0.05, max: 0.07}");
    assertThat(real.notes()).contains("have fractions");
    assertThat(real.reported("parameters.threshold.float")).isCloseTo(0.7, within(1e-12));
    assertThat(real.reported("weight_error")).isLessThan(0.01);
    assertThat(spikes(real, FIXED))
        .isGreaterThan(200)
        .isCloseTo(spikes(real, FLOAT), withinPercentage(2));
    Trial narrow = toBits(real, 4);
    assertThat(narrow.reported("parameters.threshold.float")).isCloseTo(0.7, within(1e-12));
    assertThat(Arrays.stream(weights(narrow)).distinct().count()).isBetween(10L, 16L);
  }

  @Test
  void aFractionIsRefusedWhereNothingIsFitted() {
    assertThatThrownBy(() -> loihi("threshold: 1.5", "weight: 2"))
        .hasMessageContaining("not a whole number");
    assertThatThrownBy(() -> loihi("threshold: 1", "weight: 0.5, exact_weights: true"))
        .hasMessageContaining("not a whole number");
    assertThatThrownBy(() -> loihi("threshold: 1", "weight: -0.5, sign: excitatory"))
        .hasMessageContaining("out of range");
    assertThatThrownBy(() -> loihi("threshold: 1", "weight: 300"))
        .hasMessageContaining("from -256 to 255");
  }

  @Test
  void aNetworkWithNoIntegerWeightsRefusesIt() {
    assertThatThrownBy(() -> toBits(layer("model: glm", "weight: 0.5"), 4))
        .hasMessageContaining("learning.weight_bits");
  }
}
