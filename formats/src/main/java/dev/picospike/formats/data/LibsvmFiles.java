package dev.picospike.formats.data;

import dev.picospike.core.Limits;
import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.formats.text.InputFiles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads LIBSVM's format: a label, then index:value for each feature that is not 0. */
final class LibsvmFiles {
  private static final int MAX_FEATURES = 1_000_000;
  private static final Pattern SPARSE_ROW =
      Pattern.compile("^[^\\s#]+[ \\t]+\\d+:[-+.\\d]", Pattern.MULTILINE);

  private LibsvmFiles() {}

  static boolean recognises(String text) {
    return SPARSE_ROW.matcher(text).region(0, Math.min(text.length(), 1 << 16)).find();
  }

  static List<DataSet.Sample> read(String text, int leastFeatures, Origin file, InputFiles files) {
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
                          -DataSet.MAX_VALUE,
                          DataSet.MAX_VALUE,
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
