package dev.picospike.estimators;

/** What the estimators of arithmetic share: two sources, each at its own technology. */
final class Logic {
  /** Horowitz gives energies at 8 and 32 bits. */
  static final Technology HOROWITZ = new Technology(45, 0.9);

  /** Aladdin gives areas at 32 bits and a cycle of 1 ns. Its supply is assumed to be the same. */
  static final Technology ALADDIN = new Technology(40, 0.9);

  static final int WORD_BITS = 32;
  static final Coverage WIDTHS = new Coverage(8, WORD_BITS, "bits", "Horowitz's table");
  static final String SOURCE =
      "arithmetic: energy from Horowitz, ISSCC 2014, at second hand; area from Aladdin's tables"
          + " (accelergy-aladdin-plug-in 5e2e126); delay assumed to grow with the logarithm of the"
          + " width, from Aladdin's cycle of 1 ns";

  private Logic() {}

  /** Returns an action of a tree of gates over so many bits, where 32 bits take 1 ns. */
  static Estimate action(double picojoules, double bits, Technology technology) {
    double nanoseconds = StrictMath.log(2 * bits) / StrictMath.log(2 * WORD_BITS);
    return technology.from(HOROWITZ, picojoules, 0).plus(technology.from(ALADDIN, 0, nanoseconds));
  }
}
