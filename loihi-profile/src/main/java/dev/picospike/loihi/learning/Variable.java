package dev.picospike.loihi.learning;

/** What a factor can read, with the bits that it adds to a product's width. */
public enum Variable {
  /** Whether the source fired in the epoch. */
  X0(1),
  X1(7),
  X2(7),
  /** Whether the target fired in the epoch. */
  Y0(1),
  Y1(7),
  Y2(7),
  Y3(7),
  /** The reward trace, which the broadcaster feeds. */
  R1(7),
  W(9),
  /** The synapse's tag. */
  T(9);

  final int bits;

  Variable(int bits) {
    this.bits = bits;
  }

  public boolean isTrace() {
    return bits == X1.bits;
  }

  public boolean followsSource() {
    return this == X0 || this == X1 || this == X2;
  }

  public boolean followsTarget() {
    return this == Y0 || this == Y1 || this == Y2 || this == Y3;
  }
}
