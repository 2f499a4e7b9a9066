package dev.picospike.core.network;

import dev.picospike.fixedpoint.RandomWords;
import java.util.function.IntUnaryOperator;

/**
 * Targets drawn without repeats. A row is drawn again whenever it is asked for, so none is stored.
 */
public final class RandomConnectivity implements Connectivity {
  private final int targets;
  private final long stream;
  private final boolean skipSelf;
  private final int minDelay;
  private final int maxDelay;
  private final int[] rowStarts;
  private int maxFanOut;

  /**
   * Describes the synapses, which must number at most {@code Limits.SYNAPSES}.
   *
   * @param fanOut by source
   * @param skipSelf keeps source i from target i
   */
  public RandomConnectivity(
      int sources,
      int targets,
      IntUnaryOperator fanOut,
      boolean skipSelf,
      int minDelay,
      int maxDelay,
      long stream) {
    this.targets = targets;
    this.stream = stream;
    this.skipSelf = skipSelf;
    this.minDelay = minDelay;
    this.maxDelay = maxDelay;
    rowStarts = new int[sources + 1];
    for (int source = 0; source < sources; source++) {
      int count = fanOut.applyAsInt(source);
      maxFanOut = Math.max(maxFanOut, count);
      rowStarts[source + 1] = Math.addExact(rowStarts[source], count);
    }
  }

  /**
   * Returns each source's number of targets when every one of so many is taken with a probability.
   */
  public static IntUnaryOperator binomial(int candidates, double probability, long stream) {
    double logOfMiss = StrictMath.log1p(-probability);
    return source -> {
      long key = RandomWords.key(stream, -1L - source);
      int count = 0;
      if (probability == 0) {
        return 0;
      }
      for (double passed = 0; ; count++) {
        passed += 1 + Math.floor(StrictMath.log(1 - RandomWords.uniform(key, count)) / logOfMiss);
        if (passed > candidates) {
          break;
        }
      }
      return count;
    };
  }

  @Override
  public int sources() {
    return rowStarts.length - 1;
  }

  @Override
  public int targets() {
    return targets;
  }

  @Override
  public long synapses() {
    return rowStarts[sources()];
  }

  @Override
  public int maxFanOut() {
    return maxFanOut;
  }

  @Override
  public int minDelay() {
    return minDelay;
  }

  @Override
  public int maxDelay() {
    return maxDelay;
  }

  /** Floyd's sampling: one draw for each target, and every subset equally likely. */
  @Override
  public int row(int source, Row row) {
    long key = RandomWords.key(stream, source);
    int count = rowStarts[source + 1] - rowStarts[source];
    int candidates = skipSelf ? targets - 1 : targets;
    long[] taken = row.taken(targets);
    for (int i = 0; i < count; i++) {
      int last = candidates - count + i;
      int drawn = RandomWords.below(key, i, last + 1);
      int target = (taken[drawn >>> 6] >>> drawn & 1) == 0 ? drawn : last;
      taken[target >>> 6] |= 1L << target;
      row.targets[i] = target;
      row.weightIndices[i] = rowStarts[source] + i;
      row.delays[i] =
          minDelay == maxDelay
              ? minDelay
              : minDelay + RandomWords.below(key, ~i, maxDelay - minDelay + 1);
    }
    for (int i = 0; i < count; i++) {
      taken[row.targets[i] >>> 6] = 0;
      row.targets[i] += skipSelf && row.targets[i] >= source ? 1 : 0;
    }
    return count;
  }
}
