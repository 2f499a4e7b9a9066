package dev.picospike.formats.events;

import dev.picospike.core.network.NetworkSpec;
import dev.picospike.formats.text.InputFiles;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * How a recording becomes a network's input.
 *
 * @param binSeconds how much of it goes into one step; null if that was not given
 */
public record RecordingOptions(@Nullable BigDecimal binSeconds, EventSelection selection) {
  public static final RecordingOptions NONE = new RecordingOptions(null, EventSelection.ALL);

  /**
   * Bins a recording into the steps and the input of a network.
   *
   * @param checkStop is called now and then, and may throw to end the work
   */
  public InputSpikes spikes(
      Recording recording, NetworkSpec network, InputFiles files, Runnable checkStop) {
    if (binSeconds == null) {
      throw recording
          .origin()
          .error(
              "this is an event recording (" + recording.format() + "), which needs a bin.",
              "Say how much of it goes into one step, such as --bin 0.001.");
    }
    return SpikeStream.of(
        new SelectedEvents(recording, selection, checkStop),
        binSeconds,
        network,
        files::note,
        SpikeStream.BLOCK_EVENTS);
  }
}
