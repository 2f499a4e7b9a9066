package dev.picospike.studies.run;

import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.values.ValueArray;
import dev.picospike.studies.setup.InputReader;
import dev.picospike.studies.setup.NamedFile;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What drives a run, and for how long.
 *
 * @param reader how a recording or an array becomes input
 * @param target spikes that the visible neurons are clamped to
 * @param endStep the step to stop before; null for 1000, or the end of the files if that is later
 */
public record StimulusRequest(
    @Nullable NamedFile input,
    InputReader reader,
    @Nullable NamedFile target,
    @Nullable NamedFile reward,
    @Nullable Long endStep) {
  /** Asks for so many steps, with only the network's own generators as input. */
  public static StimulusRequest steps(long steps) {
    return new StimulusRequest(null, InputReader.PLAIN, null, null, steps);
  }

  /** Returns the input if it is an array of values, which a design must be ready for. */
  public List<ValueArray> arrays(InputFiles files) {
    return Stream.ofNullable(input == null ? null : reader.arrayOf(input, files)).toList();
  }
}
