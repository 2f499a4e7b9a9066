package dev.picospike.studies.job;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** Text that ships inside the program. */
public final class Resources {
  private Resources() {}

  public static String version() {
    return text(Resources.class, "version.txt").strip();
  }

  public static String text(Class<?> owner, String name) {
    try (InputStream stream = requireNonNull(owner.getResourceAsStream(name), name)) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException broken) {
      throw new UncheckedIOException(broken);
    }
  }
}
