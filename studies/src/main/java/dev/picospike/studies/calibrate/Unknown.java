package dev.picospike.studies.calibrate;

/**
 * A figure to fit.
 *
 * @param start its value on the chip that the fit starts from
 * @param family unknowns of one family keep their proportions, and move by one factor
 * @param shareIfFree for a start of 0, the share of a run that it might plausibly take
 */
record Unknown(String name, double start, String family, double shareIfFree) {
  /** A chip that gives an operation away has most often counted it in another price. */
  private static final double SHARE_OF_A_FREE_OPERATION = 0.01;

  Unknown(String name, double start, String family) {
    this(name, start, family, SHARE_OF_A_FREE_OPERATION);
  }
}
