package dev.picospike.formats.events;

import dev.picospike.core.Origin;
import dev.picospike.formats.text.StreamedFile;
import dev.picospike.formats.text.Text;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;

/** Reads a text's lines without holding it. It takes the line ends that {@link Text} does. */
final class LineReader implements AutoCloseable {
  private static final int LONGEST_LINE = 1 << 16;
  private static final char BYTE_ORDER_MARK = '\uFEFF';
  private static final char END_OF_FILE = '\u001A';

  private final StreamedFile file;
  private final Reader reader;
  private final char[] buffer = new char[1 << 14];
  private final char[] line = new char[LONGEST_LINE];
  private int at;
  private int filled;
  private int length;
  private int lineNumber;
  private long endedLines;

  /** The carriage returns just read. Their number of lines depends on what follows them. */
  private int returns;

  LineReader(StreamedFile file, Charset charset) {
    this.file = file;
    reader = new InputStreamReader(file.open(), charset);
  }

  /** Moves to the next line. It may pass over empty ones. Returns false at the end. */
  boolean next() {
    length = 0;
    while (at < filled || fill()) {
      char character = buffer[at++];
      if (character == '\n' || character == '\r') {
        endedLines += character == '\n' ? 1 : 0;
        returns = character == '\n' ? 0 : returns + 1;
        if (length > 0) {
          return true;
        }
      } else if (character != BYTE_ORDER_MARK && character != END_OF_FILE) {
        append(character);
      }
    }
    return length > 0;
  }

  private void append(char character) {
    if (length == 0) {
      endedLines += returns;
      returns = 0;
      lineNumber = (int) Math.min(endedLines + 1, Integer.MAX_VALUE);
    }
    if (character == 0) {
      throw Text.nulByte(origin());
    }
    if (length == line.length) {
      throw origin()
          .error(
              "this line is longer than the limit of 65,536 characters.",
              "Give each event a line of its own.");
    }
    line[length++] = character;
  }

  /** Returns the line's characters, which the next line replaces. */
  char[] characters() {
    return line;
  }

  int length() {
    return length;
  }

  String text() {
    return new String(line, 0, length);
  }

  int lineNumber() {
    return lineNumber;
  }

  Origin origin() {
    return file.origin().at(lineNumber);
  }

  private boolean fill() {
    try {
      at = 0;
      filled = reader.read(buffer);
      return filled > 0;
    } catch (IOException failure) {
      throw file.unreadable(failure);
    }
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException failure) {
      throw file.unreadable(failure);
    }
  }
}
