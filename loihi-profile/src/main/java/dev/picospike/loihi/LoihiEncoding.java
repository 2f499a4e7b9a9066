package dev.picospike.loihi;

import dev.picospike.core.network.WeightEncoding;

/** Loihi keeps the top bits of a weight, and spends one of them on the sign if signs are mixed. */
public record LoihiEncoding(WeightSign sign, int bits) implements WeightEncoding {
  public static final int MAX_BITS = 8;
  public static final int MIN_EXPONENT = -8;
  public static final int MAX_EXPONENT = 7;

  /** Returns the distance between the weights that it can store. */
  public int grain() {
    return 1 << (MAX_BITS - bits + (sign == WeightSign.MIXED ? 1 : 0));
  }

  @Override
  public int encode(int weight) {
    return sign == WeightSign.INHIBITORY ? -(-weight & -grain()) : weight & -grain();
  }

  @Override
  public int min() {
    return sign.min;
  }

  @Override
  public int max() {
    return sign.max;
  }
}
