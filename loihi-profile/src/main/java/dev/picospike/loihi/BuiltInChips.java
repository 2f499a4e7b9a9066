package dev.picospike.loihi;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** The chip files that ship with the program. */
public final class BuiltInChips {
  public static final List<String> NAMES =
      List.of("loihi", "loihi-like", "loihi-datasheet", "loihi2", "truenorth");

  private BuiltInChips() {}

  /** Returns the YAML of one of {@link #NAMES}. */
  public static byte[] yaml(String name) {
    try (InputStream stream =
        requireNonNull(BuiltInChips.class.getResourceAsStream(name + ".yaml"))) {
      return stream.readAllBytes();
    } catch (IOException broken) {
      throw new UncheckedIOException(broken);
    }
  }
}
