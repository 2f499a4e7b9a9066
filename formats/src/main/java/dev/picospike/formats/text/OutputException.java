package dev.picospike.formats.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** A result could not be written. The message gives the file and the cause. */
public final class OutputException extends UncheckedIOException {
  private static final long serialVersionUID = 1L;

  /** A user knows a file by the name that it will have once it is whole. */
  private static final Pattern PARTIAL =
      Pattern.compile("\\.partial-[-\\w]+[/\\\\]|\\.([^/\\\\]+)\\.\\d+\\.partial$");

  public OutputException(Path file, IOException cause) {
    super(
        "cannot write "
            + PARTIAL.matcher(file.toString()).replaceFirst("$1")
            + ": "
            + FileBytes.reason(cause)
            + ".\nCheck that the folder can be written to and that the disk has room.",
        cause);
  }
}
