package dev.picospike;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** A network that is built and taught in Java learns from a vector signal. */
class VectorLearningTest {
  private static Settings matrix(double[]... rows) {
    return Settings.NONE.with("matrix", rows);
  }

  /** VectorSignalTest, in the formats module, works these values out step by step. */
  @Test
  void oneSampleChangesTheWeightsAsWorkedOut() {
    Network network =
        Networks.builder()
            .population("in", 2, "input", Settings.NONE)
            .population("hidden", 2, "plastic-lif", Settings.NONE.with("keep", 0.5))
            .population("out", 2, "readout", Settings.NONE)
            .projection(
                "w", "in", "hidden", matrix(new double[] {1.5, 0.5}, new double[] {0.25, 2}))
            .projection("v", "hidden", "out", matrix(new double[] {1, 0.5}, new double[] {-0.5, 0}))
            .learning(Settings.NONE.with("rule", "batch").with("signal", "vector").with("rate", 1))
            .build();
    LiveRun run = Simulation.of(network, Chips.loihi()).start();
    run.setClamped(true);
    run.feed("in", 0);
    run.step();
    run.feed("in", 1);
    run.step();
    run.step();
    run.feed("out", 0);
    run.endSample();
    run.step();
    assertThat(run.weights("w"))
        .containsExactly(1.5 + 21 / 256.0, 0.5 - 7 / 128.0, 0.25 + 9 / 128.0, 2 - 3 / 64.0);
    assertThat(run.weights("v")).containsExactly(1.5, 0, 0, -0.5);
  }
}
