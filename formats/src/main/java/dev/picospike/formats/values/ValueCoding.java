package dev.picospike.formats.values;

import org.jspecify.annotations.Nullable;

/**
 * What a network's file says of how values enter it. Only a netx file says anything.
 *
 * @param pixels how its input layer turns a pixel into an integer, if it has such a layer
 * @param deltaThreshold the least change that an input layer of delta neurons sends
 * @param resetLeadSteps how much sooner than a new sample a layer's periodic reset comes
 */
public record ValueCoding(
    @Nullable Pixels pixels, @Nullable Integer deltaThreshold, int resetLeadSteps) {
  public static final ValueCoding PLAIN = new ValueCoding(null, null, 0);

  /** The map from a pixel in 0..1 to an integer. */
  public record Pixels(int weight, int bias) {
    /** Lava's tutorials cut the fraction off. */
    double apply(double pixel) {
      return (int) (2 * weight * pixel - weight + bias);
    }
  }
}
