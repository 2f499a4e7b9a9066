package dev.picospike.studies;

import static dev.picospike.studies.Harness.summary;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.picospike.testing.TestFiles;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The release rounded SANA-FE's decimals. What it stored of such a run still opens. */
class StoredSanaFeTest {
  private static final Path STORED =
      TestFiles.ROOT.resolve("cli/src/test/resources/stored/sana-fe-1");
  private static final Path NETWORK = STORED.resolve("snn.net");

  @TempDir Path out;

  private JsonNode counts(String name, Object... words) {
    return summary(out.resolve(name), words).get("counts");
  }

  @Test
  void aCheckpointAndATraceKeepTheirRoundedValues() {
    JsonNode rounded = counts("whole", "run", NETWORK, "--steps 40 --set neuron.decimals=false");
    assertThat(counts("exact", "run", NETWORK, "--steps 40")).isNotEqualTo(rounded);
    Path again = out.resolve("again");
    counts(
        "on",
        "run",
        NETWORK,
        "--steps 20 --resume",
        STORED.resolve("state.checkpoint"),
        "--checkpoint",
        again);
    assertThat(counts("end", "run", NETWORK, "--steps 40 --resume", again)).isEqualTo(rounded);
    assertThat(counts("replay", "replay", STORED.resolve("activity.trace")).get("spikes"))
        .isEqualTo(rounded.get("spikes"));
  }
}
