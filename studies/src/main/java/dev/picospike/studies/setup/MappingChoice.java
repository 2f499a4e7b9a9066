package dev.picospike.studies.setup;

import dev.picospike.core.network.NetworkSpec;
import dev.picospike.formats.network.MappingFormat;
import dev.picospike.formats.text.InputFiles;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which mapping of neurons to cores a study uses.
 *
 * @param replacesOwn whether the mapping in the network's own file is set aside
 * @param file the mapping to use in its place, or null to fill the cores in order
 */
public record MappingChoice(boolean replacesOwn, @Nullable NamedFile file) {
  public static final MappingChoice OWN = new MappingChoice(false, null);
  public static final MappingChoice IN_ORDER = new MappingChoice(true, null);

  /** How options and stored files spell {@link #IN_ORDER}. */
  public static final String AUTO = "auto";

  public static MappingChoice from(NamedFile file) {
    return new MappingChoice(true, file);
  }

  public NetworkSpec applyTo(NetworkSpec network, InputFiles files) {
    if (!replacesOwn) {
      return network;
    }
    return network.withMapping(
        file == null
            ? List.of()
            : MappingFormat.readFile(file.path(), file.namedAt(), network, files));
  }
}
