package dev.picospike.formats.events;

import dev.picospike.formats.text.StreamedFile;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The lines of text above a recording's binary data.
 *
 * @param bytes where the data starts
 */
record TextHeader(List<String> lines, int bytes) {
  private static final int MAX_BYTES = 1 << 24;
  private static final int USUAL_BYTES = 1 << 12;

  /**
   * Reads the lines that match a pattern, which ends with a line feed. Binary data may start with
   * the mark of a header line, so the pattern must hold the whole line to be text.
   *
   * @param last matches the line that ends the header, where the file has one
   */
  static TextHeader read(StreamedFile file, Pattern line, Pattern last) {
    for (int size = USUAL_BYTES; size <= MAX_BYTES; size *= 4) {
      String head = new String(file.head(size), StandardCharsets.ISO_8859_1);
      Matcher matcher = line.matcher(head);
      List<String> lines = new ArrayList<>();
      int end = 0;
      boolean closed = false;
      while (!closed && matcher.region(end, head.length()).lookingAt()) {
        lines.add(matcher.group().strip());
        closed = last.matcher(matcher.group()).lookingAt();
        end = matcher.end();
      }
      if (closed || !matcher.hitEnd() || end == file.size()) {
        return new TextHeader(lines, end);
      }
      if (head.length() == file.size()) {
        // A few bytes of data can look like the start of a line, but many cannot.
        if (head.length() - end <= Long.BYTES) {
          return new TextHeader(lines, end);
        }
        throw file.origin()
            .error("the recording is cut short within its header.", "Copy or export it again.");
      }
    }
    throw file.origin()
        .error(
            "its header is longer than the limit of 16 MiB.", "Check that it is the right file.");
  }

  /** Returns the first group of the first line that holds a pattern, in any case, or null. */
  @Nullable String find(String regex) {
    Pattern pattern = Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
    return lines.stream()
        .map(pattern::matcher)
        .filter(Matcher::find)
        .map(found -> found.group(1))
        .findFirst()
        .orElse(null);
  }
}
