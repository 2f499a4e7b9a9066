package dev.picospike.studies.recording;

import dev.picospike.core.network.Probe;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What to record beyond each step's costs.
 *
 * @param timeline the steps to write for Perfetto, or null for none
 */
public record RecordingRequest(Set<Probe> probes, @Nullable Window timeline) {
  public static final RecordingRequest NONE = new RecordingRequest(Set.of(), null);

  /** A stretch of steps, the last included. */
  public record Window(long first, long last) {}
}
