package dev.picospike.studies.evaluate;

import dev.picospike.core.Origin;
import dev.picospike.core.machine.SpikeTrain;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.formats.data.SpikeFiles;
import dev.picospike.formats.text.InputFiles;
import java.math.BigDecimal;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One labelled recording.
 *
 * @param label the output neuron that should win
 */
public record Sample(String name, int label, Input input) {
  /** Reads a recording when its turn comes, so that only those under way take memory. */
  public interface Input {
    /** Takes files of the sample's own. Their hashes and warnings go into the result. */
    SpikeTrain read(NetworkSpec network, @Nullable BigDecimal binSeconds, InputFiles files);
  }

  /** Returns a sample that is named after its file. */
  public static Sample ofFile(Path file, int label) {
    return new Sample(
        file.getFileName().toString().replaceFirst("(\\.[^.]*)?(\\.gz)?$", ""),
        label,
        (network, binSeconds, files) ->
            SpikeFiles.inputs(file, Origin.NONE, network, binSeconds, files));
  }

  /** Returns a sample whose file is in memory. */
  public static Sample ofBytes(String name, byte[] content, int label) {
    return new Sample(
        name,
        label,
        (network, binSeconds, files) -> {
          Path file = InputFiles.path(Path.of(""), name, Origin.NONE);
          files.supply(file.toString(), content);
          return SpikeFiles.inputs(file, Origin.NONE, network, binSeconds, files);
        });
  }
}
