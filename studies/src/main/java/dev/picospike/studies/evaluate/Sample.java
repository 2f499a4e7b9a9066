package dev.picospike.studies.evaluate;

import dev.picospike.core.Origin;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.formats.data.SpikeFiles;
import dev.picospike.formats.events.InputSpikes;
import dev.picospike.formats.events.RecordingOptions;
import dev.picospike.formats.text.InputFiles;
import java.nio.file.Path;

/**
 * One labelled recording.
 *
 * @param label the output neuron that should win
 */
public record Sample(String name, int label, Input input) {
  /** Reads a recording when its turn comes, so that only those under way take memory. */
  public interface Input {
    /** Takes files of the sample's own. Their hashes and warnings go into the result. */
    InputSpikes read(NetworkSpec network, RecordingOptions options, InputFiles files);
  }

  /** Returns a sample that is named after its file. */
  public static Sample ofFile(Path file, int label) {
    return new Sample(
        file.getFileName().toString().replaceFirst("(\\.[^.]*)?(\\.gz)?$", ""),
        label,
        (network, options, files) ->
            SpikeFiles.inputs(file, Origin.NONE, network, options, files, () -> {}));
  }

  /** Returns a sample whose file is in memory. */
  public static Sample ofBytes(String name, byte[] content, int label) {
    return new Sample(
        name,
        label,
        (network, options, files) -> {
          Path file = InputFiles.path(Path.of(""), name, Origin.NONE);
          files.supply(file.toString(), content);
          return SpikeFiles.inputs(file, Origin.NONE, network, options, files, () -> {});
        });
  }
}
