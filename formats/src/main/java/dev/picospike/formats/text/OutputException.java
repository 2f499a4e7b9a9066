package dev.picospike.formats.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** A result could not be written. The message gives the file and the cause. */
public final class OutputException extends UncheckedIOException {
  private static final long serialVersionUID = 1L;

  public OutputException(Path file, IOException cause) {
    super(
        "cannot write "
            + file
            + ": "
            + InputFiles.reason(cause)
            + ".\nCheck that the folder can be written to and that the disk has room.",
        cause);
  }
}
