package dev.picospike.formats.text;

import dev.picospike.core.InputException;
import dev.picospike.core.Limits;
import dev.picospike.core.Origin;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import org.jspecify.annotations.Nullable;

/** Decodes text whatever saved it. */
public final class Text {
  private static final int SAMPLE_BYTES = 256;

  /** The bytes, the string, and a parser's own copy. */
  private static final int COPIES = 3;

  private Text() {}

  /** Returns the text with plain line ends and no byte-order mark, or refuses a binary file. */
  public static String decode(byte[] bytes, Origin origin) {
    String text = decodeOrNull(bytes);
    if (text == null) {
      throw origin.error(
          "this is not a text file.",
          "Check that it is the right file. Save a spreadsheet as CSV.");
    }
    if (text.isBlank()) {
      throw empty(origin);
    }
    return text;
  }

  static InputException empty(Origin origin) {
    return origin.error("the file is empty.", "Check that it was saved whole.");
  }

  /** Returns null for a binary file. */
  public static @Nullable String decodeOrNull(byte[] bytes) {
    String text = new String(bytes, wideCharset(bytes));
    if (text.indexOf('\uFFFD') >= 0 && wideCharset(bytes).equals(StandardCharsets.UTF_8)) {
      text = new String(bytes, Charset.forName("windows-1252"));
    }
    if (text.indexOf(0) >= 0) {
      return null;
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
