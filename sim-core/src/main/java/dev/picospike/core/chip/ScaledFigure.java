package dev.picospike.core.chip;

/**
 * A figure moved from the reference design to another. The estimators explain only a part of it,
 * and nobody has published how the rest scales, so there are two answers.
 *
 * @param restGrows if the rest grows in proportion to the explained part
 * @param restStays if the rest follows only the node and the supply
 */
record ScaledFigure(double restGrows, double restStays) {
  /**
   * @param given the figure at the reference design
   * @param explained what the estimators give there
   * @param modelled what they give for the other design
   * @param restFactor what moves the rest when it does not grow
   */
  static ScaledFigure of(double given, double explained, double modelled, double restFactor) {
    if (explained == 0) {
      return new ScaledFigure(given * restFactor, given * restFactor);
    }
    double grows = given * (modelled / explained);
    // Where the estimators give more than the whole figure, there is no rest.
    return new ScaledFigure(
        grows, explained >= given ? grows : (given - explained) * restFactor + modelled);
  }

  /** Returns the geometric mean, which is off by the same factor whichever answer is right. */
  double central() {
    return Math.sqrt(restGrows * restStays);
  }

  double low() {
    return Math.min(restGrows, restStays);
  }

  double high() {
    return Math.max(restGrows, restStays);
  }
}
