package dev.picospike.studies.setup;

import dev.picospike.core.Origin;
import dev.picospike.formats.data.SpikeFiles;
import dev.picospike.formats.events.EventSelection;
import dev.picospike.formats.events.InputSpikes;
import dev.picospike.formats.events.Recording;
import dev.picospike.formats.events.RecordingOptions;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.values.ValueArray;
import dev.picospike.formats.values.ValueEntry;
import dev.picospike.formats.values.ValueInput;
import org.jspecify.annotations.Nullable;

/**
 * Reads any file that drives a network: spikes, an event recording, or an array of values.
 *
 * @param frameSteps how long a frame of an array is shown; null for the reset interval, or else 1
 */
public record InputReader(RecordingOptions recordings, @Nullable Integer frameSteps) {
  public static final InputReader PLAIN = new InputReader(RecordingOptions.NONE, null);

  /**
   * Returns a file's array, or null if it holds spikes or events. With a bin, it is never an array.
   */
  public @Nullable ValueArray arrayOf(NamedFile file, InputFiles files) {
    return recordings.binSeconds() == null
            && ValueArray.recognises(files.stream(file.path(), file.namedAt()))
        ? ValueArray.read(file.path(), file.namedAt(), files)
        : null;
  }

  /**
   * Reads a file for a network.
   *
   * @param checkStop is called now and then, and may throw to end the work
   */
  public InputSpikes read(
      NamedFile file, LoadedNetwork loaded, InputFiles files, Runnable checkStop) {
    ValueArray array = arrayOf(file, files);
    if (array == null) {
      InputSpikes spikes =
          SpikeFiles.inputs(
              file.path(), file.namedAt(), loaded.network(), recordings, files, checkStop);
      refuseFrames(file.origin());
      return spikes;
    }
    if (!recordings.selection().equals(EventSelection.ALL)) {
      throw file.origin()
          .error(
              "with no --bin this is an array of values, and only an event recording has pixels and"
                  + " times to choose from.",
              "Give --bin, or leave out --crop, --downsample, --polarity, --span and --clock.");
    }
    return new ValueInput(
        array, ValueEntry.of(loaded.rounded(), loaded.source().coding()), frameSteps, files);
  }

  /** Bins a recording that is not a file of its own. */
  public InputSpikes read(Recording recording, LoadedNetwork loaded, InputFiles files) {
    refuseFrames(recording.origin());
    return recordings.spikes(recording, loaded.network(), files, () -> {});
  }

  private void refuseFrames(Origin file) {
    if (frameSteps != null) {
      throw file.error(
          "--frame-steps is for arrays of values, and this holds spikes or events.",
          "Leave it out.");
    }
  }
}
