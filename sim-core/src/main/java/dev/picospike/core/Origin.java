package dev.picospike.core;

import java.nio.file.Path;

/**
 * Where something was written.
 *
 * @param line counted from 1, or 0 where no line applies
 */
public record Origin(String file, int line) {
  /** The origin of a value that came from no file, such as one given in code. */
  public static final Origin NONE = new Origin("", 0);

  public static Origin of(String file) {
    return new Origin(file, 0);
  }

  public static Origin of(Path file) {
    return of(file.toString());
  }

  public Origin at(int otherLine) {
    return new Origin(file, otherLine);
  }

  /** Puts the place before a sentence. */
  public String say(String sentence) {
    return file.isEmpty() ? sentence : file + (line > 0 ? ":" + line : "") + ": " + sentence;
  }

  public InputException error(String cause, String remedy) {
    return new InputException(say(cause) + (remedy.isEmpty() ? "" : "\n" + remedy));
  }
}
