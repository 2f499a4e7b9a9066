package dev.picospike.formats.events;

import dev.picospike.core.Names;
import dev.picospike.formats.text.StreamedFile;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells the versions of iniVation's AEDAT apart. All start with a line that names the version. */
final class AedatFiles {
  private static final Pattern VERSION = Pattern.compile("#!AER-DAT([\\d.]*)\\r?\\n?");
  private static final Pattern LINE = Pattern.compile("#[^\\x00-\\x08\\n\\x0E-\\x1F]*+\\n");
  private static final Pattern LAST = Pattern.compile("(?i)#!END-HEADER|#End Of ASCII Header");

  private AedatFiles() {}

  /** Returns null for a file that is not AEDAT. */
  static @Nullable Recording open(StreamedFile file, byte[] head, Consumer<String> notes) {
    Matcher version =
        VERSION.matcher(
            new String(head, 0, Math.min(head.length, 32), StandardCharsets.ISO_8859_1));
    if (!version.lookingAt()) {
      return null;
    }
    return switch (version.group(1)) {
      case "1.0" -> Aedat2Reader.open(file, TextHeader.read(file, LINE, LAST), true, notes);
      case "2.0" -> Aedat2Reader.open(file, TextHeader.read(file, LINE, LAST), false, notes);
      case "3.0", "3.1" -> Aedat3Reader.open(file, TextHeader.read(file, LINE, LAST));
      case "4.0" -> Aedat4Reader.open(file, Aedat4Header.read(file, version.end()));
      default ->
          throw file.origin()
              .error(
                  "this AEDAT recording has version "
                      + Names.quote(version.group(1))
                      + ", which is unknown.",
                  "Export it as AEDAT 2.0, 3.1 or 4.0.");
    };
  }
}
