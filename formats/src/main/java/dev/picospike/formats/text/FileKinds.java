package dev.picospike.formats.text;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Names a file by its first bytes, so that a refusal can say what was given. */
public final class FileKinds {
  static final String NETLIST = "a SANA-FE netlist";

  private static final int HEAD_BYTES = 512;

  private static final List<Kind> KINDS =
      List.of(
          new Kind("\\x89HDF\\r\\n", "an HDF5 file"),
          new Kind("\\x93NUMPY", "a NumPy array"),
          new Kind("#!AER-DAT", "an AEDAT event recording"),
          new Kind(
              "(% [^\\n]*+\\n)*% (?i:evt |format EVT|version \\d|data file containing)",
              "a Prophesee event recording"),
          new Kind("Event Stream", "an Event Stream recording"),
          new Kind("#ROSBAG|\\x89MCAP", "a ROS bag"),
          new Kind("PICOSPIKE CHECKPOINT\\n", "a checkpoint"),
          new Kind("PICOSPIKE TRACE\\n", "a trace"),
          new Kind("MATLAB \\d", "a MATLAB file"),
          new Kind("PK\\x03\\x04", "a zip archive, as .npz, .pt and .xlsx files are"),
          new Kind("\\xD0\\xCF\\x11\\xE0", "an old Office file, such as .xls"),
          new Kind(".{257}ustar", "a tar archive"),
          new Kind("\\x1F\\x8B\\x08", "gzip data within gzip data"),
          new Kind("BZh\\d1AY", "packed with bzip2"),
          new Kind("\\xFD7zXZ", "packed with xz"),
          new Kind("\\x28\\xB5\\x2F\\xFD", "packed with Zstandard"),
          new Kind("\\x04\\x22\\x4D\\x18", "packed with LZ4"),
          new Kind("7z\\xBC\\xAF", "a 7-Zip archive"),
          new Kind("\\x80[\\x04\\x05]\\x95.{4}\\x00{4}", "a Python pickle"),
          new Kind("PAR1\\x15", "a Parquet table"),
          new Kind("SQLite format 3", "an SQLite database"),
          new Kind("\\x89PNG|\\xFF\\xD8\\xFF[\\xE0\\xE1\\xDB]|GIF8[79]a", "a picture"),
          new Kind("RIFF.{4}(WAVE|AVI )|.{4}ftyp", "sound or video"),
          new Kind("%PDF-", "a PDF document"),
          new Kind("\\x00\\x00\\x08[\\x01\\x03]\\x00", "an IDX file of images or labels"));

  private static final int HEAD_CHARACTERS = 1 << 14;

  /** These are strict, so that neither a table's title nor one of its rows can pass for one. */
  private static final List<Kind> TEXT_KINDS =
      List.of(
          new Kind("(?m)^populations:[ \\t]*+(\\n\\s*+[-#]|\\[)", "a network"),
          new Kind("(?m)^network:[ \\t]*+\\n[ \\t]++[a-z_]++:", "a SANA-FE network"),
          new Kind("(?m)^architecture:[ \\t]*+\\n[ \\t]++[a-z_]++:", "a SANA-FE architecture"),
          new Kind(
              "(?m)^(e\\h++\\d++\\.\\d++->|&\\h++\\d++\\.\\d++@|[gn]\\h++\\d[\\d.\\h]*+[a-z_]++=)",
              NETLIST));

  private record Kind(Pattern signature, String name) {
    Kind(String signature, String name) {
      this(Pattern.compile(signature, Pattern.DOTALL), name);
    }
  }

  private FileKinds() {}

  /** Returns words that can follow "it is", or null if a text describes no network and no chip. */
  public static @Nullable String nameOfText(String text) {
    String head = text.substring(0, Math.min(text.length(), HEAD_CHARACTERS));
    return TEXT_KINDS.stream()
        .filter(kind -> kind.signature().matcher(head).find())
        .map(Kind::name)
        .findFirst()
        .orElse(null);
  }

  /** Returns words that can follow "it is", or null if the bytes start with no known signature. */
  public static @Nullable String nameOf(byte[] bytes) {
    String head =
        new String(bytes, 0, Math.min(bytes.length, HEAD_BYTES), StandardCharsets.ISO_8859_1);
    return KINDS.stream()
        .filter(kind -> kind.signature().matcher(head).lookingAt())
        .map(Kind::name)
        .findFirst()
        .orElse(null);
  }
}
