package dev.picospike.formats.data;

import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import java.math.BigDecimal;
import java.util.List;

/** Labelled samples, each with the line that it came from. */
public record DataSet(List<Sample> samples, Origin origin) {
  /** One sample. */
  public record Sample(String label, float[] features, Origin origin) {}

  /** Returns a label as labels are compared, so that 7, 7.0 and +7 are one class. */
  public static String normalLabel(String label) {
    BigDecimal number = Numbers.decimalOrNull(label.replace(',', '.'));
    return number == null ? label.strip() : number.stripTrailingZeros().toPlainString();
  }

  public int features() {
    return samples.get(0).features().length;
  }
}
