package dev.picospike.noc;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.HdrHistogram.Histogram;

/** A distribution of latencies in cycles. The mean is exact; percentiles have three digits. */
public final class Latencies {
  private static final long HIGHEST_CYCLES = 1L << 50;

  private final Histogram histogram = new Histogram(HIGHEST_CYCLES, 3);
  private long sumCycles;
  private long maxCycles;

  public void record(long cycles) {
    histogram.recordValue(cycles);
    sumCycles += cycles;
    maxCycles = Math.max(maxCycles, cycles);
  }

  public long count() {
    return histogram.getTotalCount();
  }

  /** Returns NaN where nothing was recorded. */
  public double meanCycles() {
    return (double) sumCycles / count();
  }

  public long percentileCycles(double percent) {
    return Math.min(maxCycles, histogram.getValueAtPercentile(percent));
  }

  /** Returns each occupied bucket's highest latency and its count, in turn. */
  public long[] buckets() {
    LongStream.Builder pairs = LongStream.builder();
    histogram
        .recordedValues()
        .forEach(
            bucket ->
                pairs.add(bucket.getValueIteratedTo()).add(bucket.getCountAtValueIteratedTo()));
    return pairs.build().toArray();
  }

  /** Returns all that {@link #restore} needs. */
  public long[] save() {
    return LongStream.concat(LongStream.of(sumCycles, maxCycles), Arrays.stream(buckets()))
        .toArray();
  }

  public void restore(long[] saved) {
    histogram.reset();
    sumCycles = saved[0];
    maxCycles = saved[1];
    for (int i = 2; i < saved.length; i += 2) {
      histogram.recordValueWithCount(saved[i], saved[i + 1]);
    }
  }
}
