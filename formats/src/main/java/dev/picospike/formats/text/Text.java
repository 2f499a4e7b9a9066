package dev.picospike.formats.text;

import dev.picospike.core.InputException;
import dev.picospike.core.Limits;
import dev.picospike.core.Origin;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Arrays;

/** Decodes text whatever saved it. */
public final class Text {
  private static final int SAMPLE_BYTES = 256;
  private static final int JUDGED_BYTES = 4096;
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  /** The bytes, the string, and a parser's own copy. */
  private static final int COPIES = 3;

  private Text() {}

  /** Returns the text with plain line ends and no byte-order mark, or refuses a binary file. */
  public static String decode(byte[] bytes, Origin origin) {
    boolean isText = isText(bytes);
    String kind = isText ? null : FileKinds.nameOf(bytes);
    String text = kind == null ? tidy(bytes) : "";
    int nul = text.indexOf(0);
    if (nul >= 0 && isText) {
      throw nulByte(
          origin.at(1 + (int) text.substring(0, nul).chars().filter(at -> at == '\n').count()));
    }
    if (nul >= 0 || kind != null) {
      throw origin.error(
          "this is not a text file" + (kind == null ? "." : ": it is " + kind + "."),
          "Check that it is the right file. Save a spreadsheet as CSV.");
    }
    if (text.isBlank()) {
      throw empty(origin);
    }
    return text;
  }

  public static InputException nulByte(Origin line) {
    return line.error(
        "this line has a NUL byte, which no text holds.",
        "Remove it. A crash while saving, or text in two encodings, can leave such bytes.");
  }

  /**
   * Returns whether a file starts as text does. Stray NUL bytes and a few other control characters
   * do not count against it, so that they can be reported where they are.
   */
  public static boolean isText(byte[] bytes) {
    byte[] head = Arrays.copyOf(bytes, Math.min(bytes.length, JUDGED_BYTES));
    String text = new String(head, wideCharset(head)).replaceAll("\\x00+", "\0");
    long controls =
        text.chars().filter(at -> at > 0 && at < ' ' && "\t\n\f\r\u001A".indexOf(at) < 0).count();
    long gaps = text.chars().filter(at -> at == 0).count();
    // Bytes that are not UTF-8 may be Windows text, but beside a NUL they are more likely data.
    long strange = gaps == 0 ? 0 : text.chars().filter(at -> at == '\uFFFD').count();
    return controls * 100 + strange * 10 <= text.length()
        && gaps * 8 <= text.length()
        && (controls + gaps == 0 || FileKinds.nameOf(head) == null);
  }

  /** Returns the encoding that these bytes, a file or its start, are in. */
  public static Charset charsetOf(byte[] bytes) {
    Charset wide = wideCharset(bytes);
    String text = new String(bytes, wide);
    int invalid = text.indexOf('\uFFFD');
    // The start of a file may end within a character.
    return invalid >= 0 && invalid < text.length() - 1 && wide.equals(StandardCharsets.UTF_8)
        ? WINDOWS
        : wide;
  }

  static InputException empty(Origin origin) {
    return origin.error("the file is empty.", "Check that it was saved whole.");
  }

  private static String tidy(byte[] bytes) {
    String text = new String(bytes, wideCharset(bytes));
    if (text.indexOf('\uFFFD') >= 0 && wideCharset(bytes).equals(StandardCharsets.UTF_8)) {
      text = new String(bytes, WINDOWS);
    }
    // macOS may store an accent apart from its letter. Text of single bytes has no such accent.
    text = text.length() == bytes.length ? text : Normalizer.normalize(text, Normalizer.Form.NFC);
    text = text.startsWith("\uFEFF") ? text.substring(1) : text;
    // Old Windows programs end a file with Ctrl-Z.
    text = text.endsWith("\u001A") ? text.substring(0, text.length() - 1) : text;
    return text.indexOf('\r') < 0
        ? text
        : text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n');
  }

  private static Charset wideCharset(byte[] bytes) {
    if (bytes.length < 2) {
      return StandardCharsets.UTF_8;
    }
    int mark = (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
    if (mark == 0xFFFE && bytes.length >= 4 && bytes[2] == 0 && bytes[3] == 0) {
      return Charset.forName("UTF-32LE");
    }
    int length = Math.min(bytes.length, SAMPLE_BYTES) & ~1;
    int[] zeros = new int[2];
    for (int i = 0; i < length; i++) {
      zeros[i & 1] += bytes[i] == 0 ? 1 : 0;
    }
    if (mark == 0xFFFE || (zeros[0] == 0 && zeros[1] * 10 > length * 4)) {
      return StandardCharsets.UTF_16LE;
    }
    return mark == 0xFEFF || (zeros[1] == 0 && zeros[0] * 10 > length * 4)
        ? StandardCharsets.UTF_16BE
        : StandardCharsets.UTF_8;
  }

  /** Refuses, before it is parsed, a text with more items than the heap can hold. */
  static void requireHeap(String text, String separators, int bytesPerItem, Origin file) {
    long textBytes = (long) COPIES * text.length();
    // Counting is only worth its time where the answer could be no.
    if (textBytes + (long) bytesPerItem * text.length() > Runtime.getRuntime().maxMemory()) {
      long items = 0;
      for (int at = 0; at < text.length(); at++) {
        items += separators.indexOf(text.charAt(at)) >= 0 ? 1 : 0;
      }
      Limits.requireHeap(textBytes + items * bytesPerItem, "what this file lists", file);
    }
  }
}
