package dev.picospike.studies.evaluate;

import dev.picospike.core.Origin;
import dev.picospike.formats.events.InputSpikes;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.values.ValueArray;
import dev.picospike.studies.setup.InputReader;
import dev.picospike.studies.setup.LoadedNetwork;
import dev.picospike.studies.setup.NamedFile;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One recording or array, and the answer that is wanted for it.
 *
 * @param label the output neuron that should win, unless there are targets
 * @param targets a regression's values by output neuron: one row, or one for each frame
 */
public record Sample(String name, int label, List<double[]> targets, Input input) {
  /** Reads a sample when its turn comes, so that only those under way take memory. */
  public interface Input {
    /** Takes files of the sample's own. Their hashes and warnings go into the result. */
    InputSpikes read(LoadedNetwork network, InputReader reader, InputFiles files);

    /** Returns its values, or null if it holds spikes or events. */
    default @Nullable ValueArray array(InputReader reader) {
      return null;
    }
  }

  /** A file, which may be in memory already. */
  private record FileInput(Function<InputFiles, Path> place) implements Input {
    @Override
    public InputSpikes read(LoadedNetwork network, InputReader reader, InputFiles files) {
      return reader.read(NamedFile.of(place.apply(files)), network, files, () -> {});
    }

    @Override
    public @Nullable ValueArray array(InputReader reader) {
      InputFiles files = new InputFiles();
      return reader.arrayOf(NamedFile.of(place.apply(files)), files);
    }
  }

  public Sample(String name, int label, Input input) {
    this(name, label, List.of(), input);
  }

  /** Returns a sample that is named after its file. */
  public static Sample ofFile(Path file, int label) {
    return new Sample(
        file.getFileName().toString().replaceFirst("(\\.[^.]*)?(\\.gz)?$", ""),
        label,
        new FileInput(files -> file));
  }

  /** Returns a sample whose file is in memory. */
  public static Sample ofBytes(String name, byte[] content, int label) {
    return new Sample(
        name,
        label,
        new FileInput(
            files -> {
              Path file = InputFiles.path(Path.of(""), name, Origin.NONE);
              files.supply(file.toString(), content);
              return file;
            }));
  }

  public Sample withTargets(List<double[]> rows) {
    return new Sample(name, label, rows, input);
  }
}
