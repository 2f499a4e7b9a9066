package dev.picospike.formats.data;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Labelled samples, each with the line that it came from.
 *
 * @param columns the features' names, or none where the file gives none
 */
public record DataSet(List<Sample> samples, List<String> columns, Origin origin) {
  static final double MAX_VALUE = 1e30;
  private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cc}\\p{Cf}]");

  /** One sample. */
  public record Sample(String label, float[] features, Origin origin) {}

  /** Returns a label as labels are compared, so that 7, 7.0 and +7 are one class. */
  public static String normalLabel(String label) {
    String visible = INVISIBLE.matcher(label).replaceAll("").strip();
    BigDecimal number = Numbers.decimalOrNull(visible.replace(',', '.'));
    return number == null ? visible : number.stripTrailingZeros().toPlainString();
  }

  public int features() {
    return samples.get(0).features().length;
  }

  /**
   * Returns where each feature of the training data is here: by name if both have names, else by
   * place.
   */
  public int[] placesOf(List<String> trained, int width) {
    if (features() != width) {
      throw samples
          .get(0)
          .origin()
          .error(
              "this sample has "
                  + features()
                  + " features, and the training data has "
                  + width
                  + ".",
              "Give data of the same kind.");
    }
    if (columns.isEmpty() || trained.isEmpty() || columns.equals(trained)) {
      return IntStream.range(0, width).toArray();
    }
    Map<String, Integer> places = new HashMap<>();
    IntStream.range(0, width).forEach(place -> places.put(columns.get(place), place));
    return trained.stream()
        .mapToInt(
            name -> {
              Integer place = places.remove(name);
              if (place == null) {
                throw origin.error(
                    "its columns are not those of the training data: there is none for "
                        + Names.quote(name)
                        + ".",
                    "Give each feature one name of its own, the same in both files.");
              }
              return place;
            })
        .toArray();
  }
}
