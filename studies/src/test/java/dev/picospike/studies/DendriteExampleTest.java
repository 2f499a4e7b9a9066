package dev.picospike.studies;

import static dev.picospike.studies.Harness.summary;
import static dev.picospike.testing.TestFiles.column;
import static dev.picospike.testing.TestFiles.example;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The worked example of docs/dendrites.md. */
class DendriteExampleTest {
  @Test
  void onlyTheSpikeAtTheNearEndFiresTheNeuron(@TempDir Path out) {
    summary(out, "run", example("dendrite/network.yaml"), "--steps 40 --record spikes,voltage");
    assertThat(column(out.resolve("spikes.csv"), "step")).containsExactly(1);
  }
}
