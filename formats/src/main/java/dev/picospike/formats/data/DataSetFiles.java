package dev.picospike.formats.data;

import dev.picospike.core.Limits;
import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.formats.text.Header;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Table;
import dev.picospike.formats.text.TableRow;
import dev.picospike.formats.text.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads labelled data: label-first tables, LIBSVM and IDX. */
public final class DataSetFiles {
  private static final int MAX_FEATURES = 1_000_000;
  private static final double MAX_VALUE = 1e30;
  private static final List<String> LABEL_NAMES = List.of("label", "class", "target", "digit");
  private static final Pattern SPARSE_ROW =
      Pattern.compile("^[^\\s#]+[ \\t]+\\d+:[-+.\\d]", Pattern.MULTILINE);

  private DataSetFiles() {}

  /**
   * Reads a data set.
   *
   * @param labels the labels of IDX images, or null to look for them beside the images
   * @param leastFeatures how many a sparse file has at least, since its last may never occur
   */
  public static DataSet read(
      Path file, @Nullable Path labels, int leastFeatures, Origin namedAt, InputFiles files) {
    Origin origin = Origin.of(file.toString());
    byte[] bytes = files.bytes(file, namedAt);
    List<DataSet.Sample> samples;
    if (bytes.length > 4 && bytes[0] == 0 && bytes[1] == 0 && bytes[2] >= 0x08) {
      samples = IdxFiles.read(file, bytes, labels, files);
    } else {
      if (labels != null) {
        throw origin.error(
            "a labels file was given, and only IDX images need one.", "Leave it out.");
      }
      String text = Text.decode(bytes, origin);
      samples =
          SPARSE_ROW.matcher(text).region(0, Math.min(text.length(), 1 << 16)).find()
              ? sparse(text, leastFeatures, origin, files)
              : table(new Table(text, origin), files);
    }
    if (samples.isEmpty() || samples.get(0).features().length == 0) {
      throw origin.error(
          "the file has no samples with features.",
          "Give a row for each sample: its label, then its values.");
    }
    return new DataSet(samples, origin);
  }

  private static List<DataSet.Sample> table(Table table, InputFiles files) {
    Header header = Header.find(table, List.of(LABEL_NAMES));
    int labelColumn = header == null ? 0 : header.column(LABEL_NAMES.toArray(String[]::new));
    boolean indexed = header != null && header.names().get(0).isEmpty();
    int skipped =
        header != null
            ? header.row().origin().line()
            : table.skipTitles(
                row ->
                    row.size() > 1
                        && !isCounting(row)
                        && 2 * IntStream.range(1, row.size()).filter(row::isNumber).count()
                            >= row.size() - 1,
                files);
    if (header == null && skipped == 0) {
      table.head(1).forEach(DataSetFiles::requireLabelFirst);
    }
    List<DataSet.Sample> samples = new ArrayList<>();
    int width = header == null ? usualWidth(table, skipped) : header.names().size();
    table.forEachAfter(
        skipped,
        row -> {
          row.requireSize(width, "the others have");
          if (row.text(labelColumn).isEmpty()) {
            throw row.origin().error("the label is missing.", "Fill it in, or remove the row.");
          }
          float[] features = new float[width - (indexed ? 2 : 1)];
          for (int column = indexed ? 1 : 0, feature = 0; column < width; column++) {
            if (column != labelColumn) {
              features[feature++] = (float) row.real(column, "a value", -MAX_VALUE, MAX_VALUE);
            }
          }
          samples.add(
              new DataSet.Sample(
                  DataSet.normalLabel(row.text(labelColumn)), features, row.origin()));
        });
    return samples;
  }

  /**
   * Returns the commonest width of the first rows, so that a ragged first row is the one that is
   * blamed.
   */
  private static int usualWidth(Table table, int skipped) {
    List<Integer> widths =
        table.head(32).stream()
            .filter(row -> row.origin().line() > skipped)
            .map(TableRow::size)
            .toList();
    return Collections.max(
        widths, Comparator.comparingInt(width -> Collections.frequency(widths, width)));
  }

  private static void requireLabelFirst(TableRow first) {
    if (first.isNumber(0)
        && !first.isNumber(first.size() - 1)
        && first.text(first.size() - 1).matches("(?!(?i)nan|na|null|inf)\\p{L}.*")) {
      throw first
          .origin()
          .error(
              "the last value is the word "
                  + Names.quote(first.text(first.size() - 1))
                  + ", and the label must come first.",
              "Move it there, or add a header that names its column 'label'.");
    }
  }

  /** Returns whether a row is 0, 1, 2 and so on: the header that pandas gives unnamed columns. */
  private static boolean isCounting(TableRow row) {
    return row.size() > 4
        && IntStream.range(0, row.size())
            .allMatch(column -> row.text(column).equals(Integer.toString(column)));
  }

  private static List<DataSet.Sample> sparse(
      String text, int leastFeatures, Origin file, InputFiles files) {
    record Row(String label, Map<Integer, Float> values, Origin origin) {}
    List<Row> rows = new ArrayList<>();
    List<String> lines = text.lines().toList();
    for (int line = 0; line < lines.size(); line++) {
      Origin origin = file.at(line + 1);
      String[] parts = lines.get(line).replaceFirst("#.*", "").strip().split("\\s+", -1);
      if (rows.isEmpty()
          && !parts[0].isEmpty()
          && lines.get(line).indexOf(':') < 0
          && Numbers.decimalOrNull(parts[0]) == null) {
        files.note(origin.say("read as a title, and not as data."));
      } else if (!parts[0].isEmpty()) {
        rows.add(new Row(DataSet.normalLabel(parts[0]), sparseValues(parts, origin), origin));
      }
    }
    // Indices count from 1, unless one is 0.
    int first = rows.stream().anyMatch(row -> row.values().containsKey(0)) ? 0 : 1;
    int features =
        Math.max(
            leastFeatures,
            rows.stream()
                .flatMap(row -> row.values().keySet().stream())
                .mapToInt(index -> index + 1 - first)
                .max()
                .orElse(0));
    Limits.requireHeap((long) features * rows.size() * Float.BYTES * 2, "this data set", file);
    return rows.stream()
        .map(
            row -> {
              float[] dense = new float[features];
              row.values().forEach((index, value) -> dense[index - first] = value);
              return new DataSet.Sample(row.label(), dense, row.origin());
            })
        .toList();
  }

  private static Map<Integer, Float> sparseValues(String[] parts, Origin origin) {
    Map<Integer, Float> values = new HashMap<>();
    for (int i = 1; i < parts.length; i++) {
      int colon = parts[i].indexOf(':');
      if (colon < 0
          || values.put(
                  (int)
                      Numbers.whole(
                          parts[i].substring(0, colon), 0, MAX_FEATURES, "an index", origin),
                  (float)
                      Numbers.real(
                          parts[i].substring(colon + 1).replace(',', '.'),
                          -MAX_VALUE,
                          MAX_VALUE,
                          "a value",
                          origin))
              != null) {
        throw origin.error(
            Names.quote(parts[i]) + " is not index:value, or repeats an index.",
            "Write each feature once, as 3:0.5.");
      }
    }
    if (parts[0].indexOf(':') >= 0) {
      throw origin.error("the label is missing.", "Start the row with it.");
    }
    return values;
  }
}
