package dev.picospike.studies.codes;

/** How a class is read from output neurons. */
public enum Decoding {
  /** The output that fires most. */
  COUNT,
  /** The class whose teaching pattern the outputs' probabilities make likeliest. */
  LIKELIHOOD,
  /** The first output to lead, which ends the sample. */
  FIRST_SPIKE;

  /** Returns the index of the largest score, the lowest where they tie. */
  public static int largest(double[] scores) {
    int best = 0;
    for (int i = 1; i < scores.length; i++) {
      best = scores[i] > scores[best] ? i : best;
    }
    return best;
  }
}
