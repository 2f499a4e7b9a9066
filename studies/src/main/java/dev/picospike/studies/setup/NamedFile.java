package dev.picospike.studies.setup;

import dev.picospike.core.Origin;
import java.nio.file.Path;

/**
 * A file that a request names.
 *
 * @param namedAt where the user wrote its name, for the message if it cannot be read
 */
public record NamedFile(Path path, Origin namedAt) {
  public static NamedFile of(Path path) {
    return new NamedFile(path, Origin.NONE);
  }

  /** Returns the file itself, as the place of a message. */
  public Origin origin() {
    return Origin.of(path);
  }
}
