package dev.picospike.core.network;

import dev.picospike.core.chip.ChipWords;
import dev.picospike.core.chip.WeightWord;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Weights that a spike adds to its target's input, times 2^exponent.
 *
 * @param written by weight index, before the encoding; a function, so that generated weights take
 *     no memory
 * @param ideal what the float twin uses: the weights before any rounding
 */
public record IntegerSynapses(
    IntUnaryOperator written,
    IntToDoubleFunction ideal,
    WeightEncoding encoding,
    int exponent,
    double release,
    @Nullable LearningRule rule)
    implements SynapseModel {
  /** Weights that are exact as written, always release and do not learn. */
  public static IntegerSynapses fixed(
      IntUnaryOperator written, WeightEncoding encoding, int exponent) {
    return new IntegerSynapses(written, written::applyAsInt, encoding, exponent, 1, null);
  }

  /** Returns these synapses with the weights that a rule left, which are not cut again. */
  public IntegerSynapses withLearned(IntToDoubleFunction weights) {
    return new IntegerSynapses(
        index -> (int) Math.round(weights.applyAsDouble(index)),
        weights,
        new WeightEncoding.Exact(encoding.min(), encoding.max()),
        exponent,
        release,
        rule);
  }

  public int weight(int index) {
    return encoding.encode(written.applyAsInt(index));
  }

  @Override
  public double storedWeight(int index) {
    return rule != null && encoding instanceof WeightEncoding.Exact
        ? ideal.applyAsDouble(index)
        : weight(index);
  }

  /** Returns how many of the first weights the encoding changes. */
  public long changed(int count) {
    long changed = 0;
    for (int i = 0; i < count && !(encoding instanceof WeightEncoding.Exact); i++) {
      int weight = written.applyAsInt(i);
      changed += encoding.encode(weight) == weight ? 0 : 1;
    }
    return changed;
  }

  @Override
  public int bitsPerSynapse(ChipWords words, LearningSettings learning) {
    // Learning reaches every value of the range, whatever the encoding kept at first.
    return rule == null
        ? encoding.bits()
        : new WeightEncoding.Exact(encoding.min(), encoding.max()).bits() + rule.bitsPerSynapse();
  }

  @Override
  public int bitsPerAxon(ChipWords words) {
    return rule == null ? 0 : rule.bitsPerAxon();
  }

  @Override
  public int bitsPerTarget() {
    return rule == null ? 0 : rule.bitsPerTarget();
  }

  /** A rule can reach every value of the core's word, whatever the encoding kept at first. */
  @Override
  public WeightWord word() {
    return rule != null || !encoding.declaresBits()
        ? WeightWord.CORE
        : WeightWord.of(encoding.bits());
  }

  @Override
  public boolean isPlastic(LearningSettings learning) {
    return rule != null;
  }

  @Override
  public boolean listens() {
    return rule != null && rule.listens();
  }

  @Override
  public boolean isAlwaysZero(int index) {
    return rule == null && weight(index) == 0;
  }
}
