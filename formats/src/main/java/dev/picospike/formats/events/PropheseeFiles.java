package dev.picospike.formats.events;

import dev.picospike.core.Names;
import dev.picospike.formats.text.StreamedFile;
import dev.picospike.formats.text.Text;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells Prophesee's formats apart. All start with lines of the form {@code % key value}. */
final class PropheseeFiles {
  private static final Pattern LINE =
      Pattern.compile("% [ -~]{2}[^\\x00-\\x08\\n\\x0E-\\x1F]*+\\n");
  private static final Pattern LAST = Pattern.compile("% end\\s*\\n");

  private PropheseeFiles() {}

  /** Returns null for a file that does not start so, and for text with such comments. */
  static @Nullable Recording open(StreamedFile file, byte[] head) {
    if (head.length < 2 || head[0] != '%' || head[1] != ' ') {
      return null;
    }
    TextHeader header = TextHeader.read(file, LINE, LAST);
    byte[] start = file.head(header.bytes() + RecordingFiles.HEAD_BYTES);
    byte[] data = Arrays.copyOfRange(start, header.bytes(), start.length);
    String encoding = header.find("^% (?:evt |format EVT)([\\w.]+)");
    boolean isDat = header.find("^% (data file containing|version \\d)") != null;
    boolean isText = data.length >= 16 && Text.isText(data);
    if (header.lines().isEmpty() || (!isDat && isText)) {
      return null;
    }
    // A DAT file that was decoded from a RAW file may repeat the lines of that file's header.
    if (isDat && (encoding == null || DatReader.recognises(data))) {
      return DatReader.open(file, header, data, sensorOf(header));
    }
    if (encoding == null) {
      if (Text.isText(data) && !DatReader.recognises(data)) {
        return null;
      }
      throw file.origin()
          .error(
              "this looks like a Prophesee recording, and its header does not name its encoding.",
              "Add the line '% evt 2.0' or '% evt 3.0' for a RAW file, or '% Version 2' for DAT.");
    }
    return switch (encoding) {
      case "2", "2.0" -> Evt2Reader.open(file, header.bytes(), sensorOf(header));
      case "3", "3.0" -> Evt3Reader.open(file, header.bytes(), sensorOf(header));
      default ->
          throw file.origin()
              .error(
                  "this Prophesee recording is in EVT "
                      + Names.quote(encoding)
                      + ", and only EVT 2.0 and 3.0 are read.",
                  "Convert it with metavision_file_to_dat.");
    };
  }

  private static Recording.Sensor sensorOf(TextHeader header) {
    String width = header.find("(?:^% width |;width=|^% geometry )(\\d{1,5})");
    String height = header.find("(?:^% height |;height=|^% geometry \\d+x)(\\d{1,5})");
    return width == null || height == null
        ? Recording.Sensor.UNKNOWN
        : new Recording.Sensor(Integer.parseInt(width), Integer.parseInt(height));
  }
}
