package dev.picospike.formats.layers;

import static dev.picospike.core.arithmetic.Arithmetic.FIXED;
import static dev.picospike.formats.fixtures.Trial.firing;
import static org.assertj.core.api.Assertions.assertThat;

import dev.picospike.core.machine.Stimulus;
import dev.picospike.formats.fixtures.NirFiles;
import dev.picospike.formats.fixtures.NirFiles.Part;
import dev.picospike.formats.fixtures.Trial;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OperationCounterTest {
  private static final Part NEURONS = new Part("IF", "r", 1.0, "v_threshold", 1.0);

  @TempDir Path out;

  private static OperationCounter count(Trial trial, int steps, Stimulus input) {
    OperationCounter counter =
        new OperationCounter(trial.source().layersOf(trial.network()), trial.network(), 0);
    trial.run(
        FIXED,
        steps,
        input.and(Trial.after(engine -> counter.add(engine.step(), engine.activity()))));
    return counter;
  }

  @Test
  void aPoolingIsNoLayerAndMakesItsSumsMultiplies() {
    Trial trial =
        Trial.at(
            1,
            NirFiles.chain(
                out.resolve("g.nir"),
                new long[] {1, 2, 4},
                new Part("SumPool2d", "kernel_size", 2L, "stride", 2L),
                new Part("Linear", "weight", new double[][] {{1, 0}, {1, 1}, {1, 1}}),
                NEURONS));
    assertThat(trial.source().layersOf(trial.network()).weighted())
        .extracting(
            UserLayers.Weighted::denseOperations,
            UserLayers.Weighted::weights,
            UserLayers.Weighted::zeros)
        .containsExactly(org.assertj.core.groups.Tuple.tuple(6L, 6L, 1L));
    assertThat(count(trial, 1, firing(1, 0, 2)))
        .extracting(OperationCounter::accumulates, OperationCounter::multiplyAccumulates)
        .containsExactly(5L, 0L);
    assertThat(count(trial, 1, firing(1, 0, 1)))
        .extracting(OperationCounter::accumulates, OperationCounter::multiplyAccumulates)
        .containsExactly(0L, 3L);
  }

  @Test
  void twoMatricesThatAreFoldedIntoOneCountAsTwo() {
    Trial trial =
        Trial.at(
            1,
            NirFiles.chain(
                out.resolve("g.nir"),
                new long[] {3},
                new Part("Linear", "weight", new double[][] {{0.5, 0.25, 0}}),
                new Part("Delay", "delay", 2.0),
                new Part("Linear", "weight", new double[][] {{1}, {2}, {3}, {4}}),
                NEURONS));
    assertThat(count(trial, 2, firing(1, 0, 1, 2)))
        .extracting(OperationCounter::accumulates, OperationCounter::multiplyAccumulates)
        .containsExactly(2L, 0L);
    assertThat(count(trial, 3, firing(1, 0, 1, 2)).multiplyAccumulates()).isEqualTo(4);
  }
}
