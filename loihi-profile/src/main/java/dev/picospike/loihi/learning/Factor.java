package dev.picospike.loihi.learning;

/** A variable plus an offset, clamped to min..max. A sign is a clamp to -1..1. */
record Factor(Variable variable, int offset, int min, int max) {
  int apply(int value) {
    return Math.max(min, Math.min(max, value + offset));
  }

  /** In floating point a sign is still taken, but no other factor is clamped. */
  double apply(double value) {
    return max == 1 ? Math.signum(value + offset) : value + offset;
  }

  int largest() {
    return Math.max(max, -min);
  }
}
