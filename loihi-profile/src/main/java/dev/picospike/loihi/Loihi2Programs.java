package dev.picospike.loihi;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** The programs of Loihi 2's models. Each is written as an item of a network file's models is. */
public final class Loihi2Programs {
  private Loihi2Programs() {}

  public static String text(String model) {
    try (InputStream stream =
        requireNonNull(Loihi2Programs.class.getResourceAsStream("models/" + model + ".yaml"))) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException broken) {
      throw new UncheckedIOException(broken);
    }
  }
}
