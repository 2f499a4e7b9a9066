package dev.picospike.studies.setup;

import dev.picospike.formats.events.InputSpikes;

/**
 * The input events that did not become a spike of their own.
 *
 * @param merged those that fell on a neuron that already had one in that step
 * @param late those past the last step
 */
public record InputCounts(long merged, long late) {
  public static InputCounts of(InputSpikes spikes, long endStep) {
    return new InputCounts(spikes.merged(), spikes.countFrom(endStep));
  }

  public InputCounts plus(InputCounts other) {
    return new InputCounts(merged + other.merged, late + other.late);
  }
}
