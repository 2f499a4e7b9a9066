package dev.picospike.core.chip;

/**
 * The word in which a projection keeps its weights, which sets what it costs to fetch one.
 *
 * @param bits as the projection declares them, or 0 where the chip decides
 * @param ofLearningEngine whether it is the word of probabilistic neurons
 */
public record WeightWord(int bits, boolean ofLearningEngine) {
  /** The core's full word, for weights that declare no width or that Loihi's rule can change. */
  public static final WeightWord CORE = new WeightWord(0, false);

  public static final WeightWord LEARNING = new WeightWord(0, true);

  public static WeightWord of(int bits) {
    return new WeightWord(bits, false);
  }

  /** Returns the word for which a chip file states an operation's price. */
  public static WeightWord usualFor(Operation operation) {
    return Operation.OF_SYNAPSE.contains(operation) ? CORE : LEARNING;
  }

  /** Returns what tells a price at this word from the usual one, in a result. */
  public String label() {
    return ofLearningEngine ? "learning-word" : bits == 0 ? "core-word" : bits + "-bit";
  }
}
