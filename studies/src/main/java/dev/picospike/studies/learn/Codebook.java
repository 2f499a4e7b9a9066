package dev.picospike.studies.learn;

import dev.picospike.studies.codes.Encoding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The spike patterns that a code can give, in the order of their values, and the decoder over them.
 */
final class Codebook {
  /** The share of the probability, around its middle, that the decoder averages over. */
  private static final double CENTRE = 0.5;

  private static final int GRID = 4096;
  private static final int SILENT = Integer.MAX_VALUE;

  /** By pattern and neuron: the step of its first spike. */
  private final List<int[]> firstSpikes = new ArrayList<>();

  private final int[] patternAt = new int[GRID + 1];
  private final double[] sums;
  private final double[] counts;
  private final double[] chances;
  private final long[] spikeCounts;

  /** By step and neuron: the patterns that have that spike. */
  private final int[][] sharers;

  Codebook(Encoding encoding, int neurons, int steps) {
    DoubleStream.Builder starts = DoubleStream.builder();
    for (int point = 0; point <= GRID; point++) {
      double value = (double) point / GRID;
      int[] pattern =
          IntStream.range(0, neurons)
              .map(
                  neuron ->
                      IntStream.range(0, steps)
                          .filter(step -> encoding.fires(value, neuron, neurons, step, steps, 0))
                          .findFirst()
                          .orElse(SILENT))
              .toArray();
      if (firstSpikes.isEmpty()
          || !Arrays.equals(pattern, firstSpikes.get(firstSpikes.size() - 1))) {
        firstSpikes.add(pattern);
        starts.add(value);
      }
      patternAt[point] = firstSpikes.size() - 1;
    }
    double[] edges = starts.add(1).build().toArray();
    sums =
        IntStream.range(0, firstSpikes.size())
            .mapToDouble(pattern -> (edges[pattern] + edges[pattern + 1]) / 2)
            .toArray();
    counts = DoubleStream.generate(() -> 1).limit(sums.length).toArray();
    chances = new double[sums.length];
    spikeCounts =
        firstSpikes.stream()
            .mapToLong(pattern -> Arrays.stream(pattern).filter(step -> step != SILENT).count())
            .toArray();
    sharers = new int[steps][neurons];
    for (int[] pattern : firstSpikes) {
      IntStream.range(0, neurons)
          .filter(neuron -> pattern[neuron] != SILENT)
          .forEach(neuron -> sharers[pattern[neuron]][neuron]++);
    }
  }

  /** A pattern stands for the mean of the values that it has coded so far. */
  void see(double value) {
    sums[patternAt[(int) (value * GRID)]] += value;
    counts[patternAt[(int) (value * GRID)]]++;
  }

  /**
   * Returns the value that the next spikes are expected to code: the mean around the median
   * pattern, which is finer than a level and is not drawn off by a distant alternative.
   *
   * @param probabilities by step ahead and neuron, of a spike if there was none before
   */
  double decode(double[][] probabilities) {
    double total = weigh(probabilities);
    double below = 0;
    double mean = 0;
    for (int pattern = 0; pattern < chances.length; pattern++) {
      double above = below + chances[pattern] / total;
      mean +=
          Math.max(0, Math.min(above, 0.5 + CENTRE / 2) - Math.max(below, 0.5 - CENTRE / 2))
              / CENTRE
              * sums[pattern]
              / counts[pattern];
      below = above;
    }
    return mean;
  }

  /**
   * Shares each spike's probability among the patterns that have it. Multiplying probabilities
   * would treat the neurons as independent, and so find silence likely whenever the level is
   * uncertain.
   */
  private double weigh(double[][] probabilities) {
    Arrays.fill(chances, 0);
    double total = 0;
    for (int pattern = 0; pattern < chances.length; pattern++) {
      int[] steps = firstSpikes.get(pattern);
      for (int neuron = 0; neuron < steps.length; neuron++) {
        if (steps[neuron] != SILENT) {
          double chance = probabilities[steps[neuron]][neuron];
          for (int earlier = 0; earlier < steps[neuron]; earlier++) {
            chance *= 1 - probabilities[earlier][neuron];
          }
          chances[pattern] += chance / sharers[steps[neuron]][neuron] / spikeCounts[pattern];
        }
      }
      total += chances[pattern];
    }
    // The first pattern is that of 0, which is silence.
    chances[0] = Math.max(0, 1 - total);
    return total + chances[0];
  }
}
