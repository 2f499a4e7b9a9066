package dev.picospike.studies.run;

import dev.picospike.studies.setup.NamedFile;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What drives a run, and for how long.
 *
 * @param binSeconds how much of an event recording goes into one step
 * @param target spikes that the visible neurons are clamped to
 * @param endStep the step to stop before; null for 1000, or the end of the files if that is later
 */
public record StimulusRequest(
    @Nullable NamedFile input,
    @Nullable BigDecimal binSeconds,
    @Nullable NamedFile target,
    @Nullable NamedFile reward,
    @Nullable Long endStep) {
  /** Asks for so many steps, with only the network's own generators as input. */
  public static StimulusRequest steps(long steps) {
    return new StimulusRequest(null, null, null, null, steps);
  }
}
