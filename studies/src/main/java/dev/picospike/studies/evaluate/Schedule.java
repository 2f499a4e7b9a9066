package dev.picospike.studies.evaluate;

import dev.picospike.core.Origin;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.formats.events.InputSpikes;
import dev.picospike.formats.values.Resets;
import dev.picospike.formats.values.ValueInput;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * How long a sample runs, and when a regression's outputs are read.
 *
 * @param frameEnds in order, the last step in which the output works on each frame
 * @param readings how many of the last frames have a target
 * @param frames how many frames of an array are shown; 0 for spikes and events
 * @param frameLatencySteps from the start of a frame to the end of the output's work on it
 */
record Schedule(long steps, long[] frameEnds, int readings, long frames, long frameLatencySteps) {
  /** Takes the steps that the user asked for, or null. */
  static Schedule of(
      Sample sample, InputSpikes input, NetworkSpec network, int output, @Nullable Long asked) {
    int targets = sample.targets().size();
    Origin origin = Origin.of(sample.name());
    int frames = input instanceof ValueInput values ? values.frameCount() : 1;
    if (targets > 1 && targets != frames) {
      throw origin.error(
          "it has "
              + frames
              + (frames == 1 ? " frame" : " frames")
              + " and "
              + targets
              + " targets.",
          "Give one target for the sample, or one for each frame of an array.");
    }
    if (!(input instanceof ValueInput values)) {
      long steps = asked != null ? asked : input.end() + network.populations().size();
      return new Schedule(steps, new long[] {steps - 1}, targets, 0, 0);
    }
    if (asked == null && values.end() == 1 && !values.sendsChanges()) {
      throw origin.error(
          "it is one frame, which has no length.",
          "Say how long it is shown, with --steps, --frame-steps or --reset-interval.");
    }
    int lag = Resets.lagSteps(network, output);
    long steps = asked != null ? asked : values.end() + lag;
    if (targets > 1 && steps < values.end() + lag) {
      throw origin.error(
          "its last frame reaches the output after the last step.",
          "Leave --steps out, or give at least " + (values.end() + lag) + ".");
    }
    long length = values.frameSteps();
    long shown = Math.min(frames, (steps + length - 1) / length);
    long latency = frames == 1 ? steps : length + lag;
    if (targets > 1) {
      return new Schedule(
          steps,
          LongStream.rangeClosed(1, frames).map(frame -> frame * length + lag - 1).toArray(),
          targets,
          shown,
          latency);
    }
    // One target is compared with the last whole frame, since a reset may follow it.
    long whole = (steps - lag) / length;
    return new Schedule(
        steps,
        length == 1 || whole < 1
            ? new long[] {steps - 1}
            : LongStream.rangeClosed(Math.max(1, whole - 1), whole)
                .map(frame -> frame * length + lag - 1)
                .toArray(),
        targets,
        shown,
        latency);
  }
}
