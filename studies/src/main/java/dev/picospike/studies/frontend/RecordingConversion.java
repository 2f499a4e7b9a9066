package dev.picospike.studies.frontend;

import dev.picospike.core.Names;
import dev.picospike.formats.events.EventCsv;
import dev.picospike.formats.events.EventSelection;
import dev.picospike.formats.events.HeidelbergFile;
import dev.picospike.formats.events.Recording;
import dev.picospike.formats.events.RecordingFiles;
import dev.picospike.formats.hdf5.Hdf5;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.present.Outcome;
import dev.picospike.studies.setup.NamedFile;
import java.nio.file.Path;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The half of convert that writes an event recording as CSV.
 *
 * @param writing writes the file, and returns the number of its events
 */
record RecordingConversion(Path output, ToLongFunction<EventCsv> writing) {
  /** Returns null if the input is no recording, or if either file is named as a network is. */
  static @Nullable RecordingConversion of(NamedFile input, Path output, Job job) {
    if (output.toString().matches("(?is).*\\.(nir|ya?ml)")
        || input.path().toString().matches("(?is).*\\.(ya?ml|json|net)")) {
      return null;
    }
    if (HeidelbergFile.recognises(input.path(), input.namedAt(), job.files())) {
      return new RecordingConversion(
          output,
          csv -> {
            try (HeidelbergFile set =
                HeidelbergFile.open(input.path(), input.namedAt(), job.files())) {
              return csv.write(set, output);
            }
          });
    }
    Recording recording =
        Hdf5.recognises(job.files().stream(input.path(), input.namedAt()).head(Long.BYTES))
            ? null
            : RecordingFiles.open(input.path(), input.namedAt(), job.files());
    return recording == null
        ? null
        : new RecordingConversion(output, csv -> csv.write(recording, output));
  }

  Outcome run(EventSelection selection, Job job) {
    long events =
        writing.applyAsLong(new EventCsv(selection, job.files(), job.progress()::checkStop));
    return new Outcome(
        new Node.Mapping().put("events", events),
        "Wrote " + output + ": " + Names.count(events) + " events.\n");
  }
}
