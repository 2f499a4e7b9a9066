package dev.picospike.studies.run;

import dev.picospike.studies.recording.RecordingRequest;
import dev.picospike.studies.setup.Design;
import org.jspecify.annotations.Nullable;

/**
 * A run to be made.
 *
 * @param resumed the checkpoint to go on from, or null to start at step 0
 */
public record RunRequest(
    Design design,
    StimulusRequest stimulus,
    RecordingRequest recording,
    SavedFiles saved,
    @Nullable Resumption resumed) {
  /** Asks for a run that records and saves nothing. */
  public RunRequest(Design design, StimulusRequest stimulus) {
    this(design, stimulus, RecordingRequest.NONE, SavedFiles.NONE, null);
  }
}
