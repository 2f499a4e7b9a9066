package dev.picospike.formats.values;

import static dev.picospike.core.arithmetic.Arithmetic.FIXED;
import static dev.picospike.formats.fixtures.NetxFiles.counter;
import static dev.picospike.formats.fixtures.NetxFiles.npy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.picospike.core.Origin;
import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.input.InputModel;
import dev.picospike.core.machine.Stimulus;
import dev.picospike.core.model.NeuronGroup;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Shape;
import dev.picospike.formats.fixtures.NetxFiles;
import dev.picospike.formats.fixtures.NirFiles;
import dev.picospike.formats.fixtures.NirFiles.Part;
import dev.picospike.formats.fixtures.Trial;
import dev.picospike.formats.nir.NirOptions;
import dev.picospike.formats.quantise.Rounded;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.loihi.LifModel;
import dev.picospike.loihi.PeriodicReset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ValueInputTest {
  private static final Population IMAGE =
      Population.of("in", 12, new Shape(2, 2, 3), InputModel.silent(12), false, Origin.NONE);
  private static final double[] COUNTING = IntStream.range(0, 12).asDoubleStream().toArray();

  @TempDir Path out;

  private static ValueArray array(byte[] bytes) {
    InputFiles files = new InputFiles(Map.of("a", bytes));
    assertThat(ValueArray.recognises(files.stream(Path.of("a"), Origin.NONE))).isTrue();
    return ValueArray.read(Path.of("a"), Origin.NONE, files);
  }

  private static ValueArray table(String text) {
    return array(text.getBytes(StandardCharsets.UTF_8));
  }

  private static ValueEntry entry(Trial trial) {
    return ValueEntry.of(trial.source().rounded().apply(Trial.LOIHI), trial.source().coding());
  }

  private static Trial changed(Trial trial, Rounded network) {
    return new Trial(trial.source().then(unused -> network), trial.files());
  }

  @Test
  void everyLayoutOfAnImageGivesTheSameFrame() {
    for (ValueArray array :
        List.of(
            array(npy("f8", false, "2, 2, 3", COUNTING)),
            array(npy("f8", false, "1, 12", COUNTING)),
            array(npy("f8", true, "2, 2, 3", 0, 6, 3, 9, 1, 7, 4, 10, 2, 8, 5, 11)),
            array(npy("f8", false, "2, 3, 2", 0, 6, 1, 7, 2, 8, 3, 9, 4, 10, 5, 11)),
            table("0,1,2\n3,4,5\n6,7,8\n9,10,11\n"),
            table("bias\n0\n1\n2\n3\n4\n5\n6\n7\n8\n9\n10\n11\n"))) {
      assertThat(array.frames(IMAGE, note -> {})).containsExactly(COUNTING);
    }
    assertThatThrownBy(() -> array(npy("f8", false, "3, 2, 2", COUNTING)).frames(IMAGE, note -> {}))
        .hasMessageContainingAll("[3, 2, 2]", "[2, 2, 3]");
    assertThatThrownBy(() -> array(npy("f8", false, "1,", Double.NaN))).hasMessageContaining("NaN");
    assertThatThrownBy(() -> table("1,2\n3\n")).hasMessageContaining("a:2");
  }

  @Test
  void headersArePassedOverAndOtherColumnsAreRefused() {
    for (String top :
        List.of("p0,p1,p2\n", "0,1,2\n", "Road 7\nleft,middle,right\n", "# from numpy\n")) {
      assertThat(table(top + "0.5,1.0,0.25\n").tensor().values()).containsExactly(0.5, 1, 0.25);
    }
    assertThatThrownBy(() -> table(",0,1\n0,0.5,1\n")).hasMessageContaining("index=False");
    assertThatThrownBy(() -> table("nan,1\n0.5,1\n")).hasMessageContaining("'nan'");
    for (String other :
        List.of("step,population,neuron\n0,1,2\n", "t,x,y,p\n1,2,3,0\n", "label,a\n1,2\n")) {
      assertThat(ValueTables.recognises(other.getBytes(StandardCharsets.UTF_8), Origin.NONE))
          .isFalse();
    }
    assertThat(table("0,0\n").fractionBits()).isNull();
  }

  /** The neurons add up W x in each step, by a matrix whose weights lose nothing to rounding. */
  private Trial integrator() {
    return Trial.at(
        1,
        NirFiles.chain(
            out.resolve("g.nir"),
            new long[] {2},
            new Part("Linear", "weight", new double[][] {{0.5, -0.25}, {0.125, 1}}),
            new Part("I", "r", 1.0)));
  }

  @Test
  void realValuesReachAGraphAsCurrentsOrAsBiases() {
    ValueArray pixels = table("0.75,-1.5\n");
    Trial trial = integrator();
    Trial graded = changed(trial, entry(trial).withFractionBits(pixels.fractionBits()));
    Trial biased = changed(trial, entry(trial).withBiases(pixels, trial.files()));
    for (Arithmetic arithmetic : Arithmetic.values()) {
      assertThat(
              graded.voltages(
                  arithmetic, 5, new ValueInput(pixels, entry(graded), null, trial.files())))
          .containsExactly(new double[] {3, -5.625}, within(1e-9));
      assertThat(biased.voltages(arithmetic, 4, Stimulus.NONE))
          .containsExactly(new double[] {3, -5.625}, within(1e-3));
    }
  }

  @Test
  void framesLastTheirStepsAndZerosAndOnesAreSpikes() {
    ValueArray raster = table("1,0\n0,1\n");
    assertThat(raster.fractionBits()).isNull();
    Trial trial = integrator();
    ValueInput input = new ValueInput(raster, entry(trial), 3, trial.files());
    assertThat(input.end()).isEqualTo(6);
    assertThat(trial.voltages(FIXED, 20, input))
        .containsExactly(new double[] {0.75, 3.375}, within(1e-9));
  }

  private Trial netx(Map<String, Object> inputNeurons, Map<String, Object> neurons) {
    return Trial.of(
        NetxFiles.of(
            out.resolve("n.net"),
            new Part("input", "shape", 2L, "weight", 40f, "bias", 36f, "neuron", inputNeurons),
            new Part("dense", "shape", 1L, "weight", new float[] {1, 0}, "neuron", neurons)),
        NirOptions.NONE);
  }

  @Test
  void pixelsBecomeTheBiasesOfANetxInputLayer() {
    Trial trial = netx(counter(9999), counter(9999));
    for (ValueArray frames :
        List.of(
            array(npy("u1", false, "2, 2", 0, 255, 128, 0)),
            table("0,1\n0.505,0\n"),
            table("-4,76\n36,-4\n"))) {
      for (Arithmetic arithmetic : Arithmetic.values()) {
        NeuronGroup layer =
            trial
                .run(arithmetic, 3, new ValueInput(frames, entry(trial), null, trial.files()))
                .group(0);
        assertThat(List.of(layer.voltage(0) / 64, layer.voltage(1) / 64))
            .containsExactly(-4.0 + 2 * 36, 76.0 - 2 * 4);
      }
    }
    assertThatThrownBy(() -> entry(trial).withBiases(table("0.5,1.5\n"), trial.files()))
        .hasMessageContaining("outside 0 to 1");
    assertThatThrownBy(() -> entry(trial).withBiases(table("1,2\n3,4\n"), trial.files()))
        .hasMessageContaining("2 frames");
  }

  @Test
  void aDeltaLayerHoldsBackChangesBelowItsThreshold() {
    Trial trial =
        netx(Map.of("type", "SDNN", "vThMant", 5L), Map.of("type", "SDNN", "sigma_output", 1L));
    List<Double> sums = new ArrayList<>();
    trial.run(
        FIXED,
        6,
        new ValueInput(table("10,0\n13,0\n15,0\n2,0\n"), entry(trial), null, trial.files())
            .and(Trial.after(engine -> sums.add(engine.group(1).current(0) / 64))));
    assertThat(sums).containsExactly(0.0, 10.0, 10.0, 15.0, 2.0, 2.0);
  }

  @Test
  void aLayerIsClearedAsANewSampleReachesIt() {
    for (Trial trial : List.of(netx(counter(1), counter(1)), integrator())) {
      NetworkSpec network =
          Resets.every(
                  4,
                  trial.source().rounded().apply(Trial.LOIHI),
                  trial.source().coding(),
                  trial.files())
              .network();
      assertThat(((LifModel) network.populations().get(1).model()).periodicReset())
          .isEqualTo(new PeriodicReset(4, 1));
      assertThat(Resets.lagSteps(network, 1)).isEqualTo(1);
    }
  }
}
