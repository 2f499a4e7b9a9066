package dev.picospike.studies.run;

import dev.picospike.formats.events.RecordingOptions;
import dev.picospike.studies.setup.NamedFile;
import org.jspecify.annotations.Nullable;

/**
 * What drives a run, and for how long.
 *
 * @param recordings how an event recording becomes input
 * @param target spikes that the visible neurons are clamped to
 * @param endStep the step to stop before; null for 1000, or the end of the files if that is later
 */
public record StimulusRequest(
    @Nullable NamedFile input,
    RecordingOptions recordings,
    @Nullable NamedFile target,
    @Nullable NamedFile reward,
    @Nullable Long endStep) {
  /** Asks for so many steps, with only the network's own generators as input. */
  public static StimulusRequest steps(long steps) {
    return new StimulusRequest(null, RecordingOptions.NONE, null, null, steps);
  }
}
