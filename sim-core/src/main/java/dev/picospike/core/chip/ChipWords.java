package dev.picospike.core.chip;

import dev.picospike.fixedpoint.Overflow;
import dev.picospike.fixedpoint.Rounding;
import dev.picospike.fixedpoint.WordFormat;

/** The chip's arithmetic, which is all that the engine knows of it. */
public record ChipWords(NeuronUnit neuron, LearningEngine learning, Signal signal) {
  /** A signed word that spans plus and minus 2^integerBits. Its bits include the sign. */
  public record ScaledWord(int bits, int integerBits) {}

  /** The state of a spiking neuron, and how its decays round. */
  public record NeuronUnit(WordFormat current, WordFormat voltage, Rounding rounding) {
    /** Loihi's own, which the programs of Loihi 2's models also keep to. */
    public static final NeuronUnit LOIHI =
        new NeuronUnit(
            new WordFormat(24, Overflow.WRAP),
            new WordFormat(24, Overflow.SATURATE),
            Rounding.TOWARD_ZERO);
  }

  /** The words of probabilistic neurons. The sigmoid table has 2^sigmoidBits entries. */
  public record LearningEngine(
      ScaledWord weight,
      ScaledWord trace,
      ScaledWord eligibility,
      ScaledWord potential,
      int sigmoidBits) {}

  /** The global learning signal: its word, how often it is sent, and how old it is when used. */
  public record Signal(boolean enabled, ScaledWord word, int periodSteps, int stalenessSteps) {}
}
