package dev.picospike.formats.text;

import dev.picospike.core.Numbers;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;

/** Streams CSV to disk. Whole numbers and prepared texts are written without allocating. */
public final class CsvWriter implements AutoCloseable {
  private static final int LONGEST_NUMBER = 32;

  private final Path file;
  private final OutputStream stream;
  private final byte[] buffer = new byte[1 << 16];
  private int length;
  private boolean inRow;

  public CsvWriter(Path file) {
    this.file = file;
    try {
      stream = Files.newOutputStream(file);
    } catch (IOException failure) {
      throw new OutputException(file, failure);
    }
  }

  /** Writes to a stream, under a name that a failure is told by. */
  public CsvWriter(Path name, OutputStream stream) {
    file = name;
    this.stream = stream;
  }

  /** Prepares a text cell. One that a spreadsheet would run as a formula gets an apostrophe. */
  public static byte[] cell(String text) {
    String safe = isFormula(text) ? "'" + text : text;
    boolean quoted = safe.chars().anyMatch(character -> ",;\"\n\r\t#".indexOf(character) >= 0);
    return (quoted ? '"' + safe.replace("\"", "\"\"") + '"' : safe)
        .getBytes(StandardCharsets.UTF_8);
  }

  /** Undoes the apostrophe of {@link #cell}. */
  public static String unescape(String text) {
    return text.startsWith("'") && isFormula(text.substring(1)) ? text.substring(1) : text;
  }

  private static boolean isFormula(String text) {
    return !text.isEmpty()
        && "=+-@\t\r".indexOf(text.charAt(0)) >= 0
        && Numbers.decimalOrNull(text) == null;
  }

  public void row(Collection<String> texts) {
    texts.forEach(this::text);
    endRow();
  }

  public void row(String... texts) {
    row(Arrays.asList(texts));
  }

  public CsvWriter text(String text) {
    return prepared(cell(text));
  }

  public CsvWriter prepared(byte[] cell) {
    separate();
    for (int at = 0; at < cell.length; ) {
      int count = Math.min(cell.length - at, buffer.length - length);
      System.arraycopy(cell, at, buffer, length, count);
      length += count;
      at += count;
      if (length == buffer.length) {
        flush();
      }
    }
    return this;
  }

  public CsvWriter whole(long value) {
    separate();
    if (value < 0) {
      buffer[length++] = '-';
    }
    digits(Math.abs(value));
    return this;
  }

  /** Writes a count of thousandths, which is not negative, as an exact decimal. */
  public CsvWriter thousandths(long value) {
    whole(value / 1000);
    int rest = (int) (value % 1000);
    if (rest != 0) {
      buffer[length++] = '.';
    }
    for (int unit = 100; rest != 0; unit /= 10) {
      buffer[length++] = (byte) ('0' + rest / unit);
      rest %= unit;
    }
    return this;
  }

  /** Leaves the cell empty for what is not finite. */
  public CsvWriter real(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      return whole((long) value);
    }
    return prepared(
        (Double.isFinite(value) ? Double.toString(value) : "").getBytes(StandardCharsets.US_ASCII));
  }

  public void endRow() {
    if (length == buffer.length) {
      flush();
    }
    buffer[length++] = '\n';
    inRow = false;
  }

  private void separate() {
    if (length > buffer.length - LONGEST_NUMBER) {
      flush();
    }
    if (inRow) {
      buffer[length++] = ',';
    }
    inRow = true;
  }

  private void digits(long value) {
    int count = 1;
    for (long rest = value; rest >= 10; rest /= 10) {
      count++;
    }
    length += count;
    long rest = value;
    for (int at = length - 1; at >= length - count; at--) {
      buffer[at] = (byte) ('0' + rest % 10);
      rest /= 10;
    }
  }

  private void flush() {
    int count = length;
    length = 0;
    try {
      stream.write(buffer, 0, count);
    } catch (IOException failure) {
      throw new OutputException(file, failure);
    }
  }

  @Override
  public void close() {
    try (stream) {
      flush();
    } catch (IOException failure) {
      throw new OutputException(file, failure);
    }
  }
}
