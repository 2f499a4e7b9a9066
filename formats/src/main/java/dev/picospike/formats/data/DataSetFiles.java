package dev.picospike.formats.data;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Table;
import dev.picospike.formats.text.TableRow;
import dev.picospike.formats.text.Text;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads labelled data: label-first tables, LIBSVM and IDX. */
public final class DataSetFiles {
  /** Shorter labels may well differ only in case, as the letters of an alphabet do. */
  private static final int SHORTEST_WORD = 3;

  private DataSetFiles() {}

  /**
   * Reads a data set.
   *
   * @param labels the labels of IDX images, or null to look for them beside the images
   * @param leastFeatures how many a sparse file has at least, since its last may never occur
   */
  public static DataSet read(
      Path file, @Nullable Path labels, int leastFeatures, Origin namedAt, InputFiles files) {
    Origin origin = Origin.of(file);
    byte[] bytes = files.bytes(file, namedAt);
    DataSet data;
    if (bytes.length > 4 && bytes[0] == 0 && bytes[1] == 0 && bytes[2] >= 0x08) {
      data = new DataSet(IdxFiles.read(file, bytes, labels, files), List.of(), origin);
    } else {
      if (labels != null) {
        throw origin.error(
            "a labels file was given, and only IDX images need one.", "Leave it out.");
      }
      String text = Text.decode(bytes, origin);
      data =
          LibsvmFiles.recognises(text)
              ? new DataSet(LibsvmFiles.read(text, leastFeatures, origin, files), List.of(), origin)
              : LabelledTables.read(new Table(text, origin), files);
    }
    if (data.samples().isEmpty() || data.features() == 0) {
      throw origin.error(
          "the file has no samples with features.",
          "Give a row for each sample: its label, then its values.");
    }
    checkLabels(data.samples(), files);
    return data;
  }

  /** A slip in a label would otherwise become a class of its own. */
  private static void checkLabels(List<DataSet.Sample> samples, InputFiles files) {
    Map<String, DataSet.Sample> firsts = new LinkedHashMap<>();
    samples.forEach(sample -> firsts.putIfAbsent(sample.label(), sample));
    DataSet.Sample last = samples.get(samples.size() - 1);
    if (TableRow.isTotal(last.label()) && last.equals(firsts.get(last.label()))) {
      throw TableRow.totalError(last.origin());
    }
    Map<String, String> byLetters = new HashMap<>();
    firsts.forEach(
        (label, sample) -> {
          String letters =
              Normalizer.normalize(label, Normalizer.Form.NFKC)
                  .toLowerCase(Locale.ROOT)
                  .replaceAll("[^\\p{L}\\p{N}]", "");
          String alike =
              letters.length() < SHORTEST_WORD || Numbers.decimalOrNull(label) != null
                  ? null
                  : byLetters.putIfAbsent(letters, label);
          if (alike != null) {
            String both = "the labels " + Names.quote(alike) + " and " + Names.quote(label);
            if (alike.equalsIgnoreCase(label)) {
              throw sample
                  .origin()
                  .error(
                      both + " differ only in case, and may be one class or two.",
                      "Spell them alike, or rename one.");
            }
            files.note(sample.origin().say(both + " are alike, and are read as two classes."));
          }
        });
  }
}
