package dev.picospike.loihi.decimal;

import dev.picospike.core.chip.ChipWords;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.network.SynapseModel;
import java.math.BigInteger;
import java.util.function.IntToDoubleFunction;

/**
 * Weights with decimals, which all end on one tap of their targets.
 *
 * @param weights by weight index, in state units
 * @param bits the width of a weight, when it counts the largest step that divides them all
 */
public record DecimalSynapses(IntToDoubleFunction weights, int bits, int tap, double release)
    implements SynapseModel {
  public static DecimalSynapses of(
      IntToDoubleFunction weights, int count, int tap, double release) {
    long step = 0;
    long min = 0;
    long max = 0;
    for (int index = 0; index < count; index++) {
      long weight = Decimals.value(weights.applyAsDouble(index));
      if (step == 0 || weight % step != 0) {
        step = BigInteger.valueOf(step).gcd(BigInteger.valueOf(weight)).longValueExact();
      }
      min = Math.min(min, weight);
      max = Math.max(max, weight);
    }
    long widest = step == 0 ? 1 : Math.max(max / step, ~(min / step));
    int bits = Long.SIZE - Long.numberOfLeadingZeros(widest) + (min < 0 ? 1 : 0);
    return new DecimalSynapses(weights, bits, tap, release);
  }

  @Override
  public int bitsPerSynapse(ChipWords words, LearningSettings learning) {
    return bits;
  }

  @Override
  public int bitsPerAxon(ChipWords words) {
    return 0;
  }

  @Override
  public boolean isPlastic(LearningSettings learning) {
    return false;
  }

  @Override
  public double storedWeight(int index) {
    return weights.applyAsDouble(index);
  }

  @Override
  public boolean isAlwaysZero(int index) {
    return weights.applyAsDouble(index) == 0;
  }
}
