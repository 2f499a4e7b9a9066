package dev.picospike.noc.flow;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * What {@link Flows} found for some packets, in a form that holds no width, depth or latency. So it
 * serves every network that has the same {@link Flows#routingKey}. Any thread may restore it.
 */
public final class RoutedPackets {
  /** The most endpoints that this serves, since restoring keeps a number for each pair of them. */
  static final int MOST_ENDPOINTS = 1024;

  private static final int RUN_FIELDS = 7;

  // Each of these holds pairs of an index and a count, for the counts that are not 0.
  private final int[] packets;
  private final int[] longPackets;
  private final int[] turns;
  private final int[] lanePackets;

  private final double[] sourcesInStep;
  private final long allPackets;
  private final long allLongPackets;

  /** The arguments of each call of {@link Flows#addOverflow}, in order. */
  private final int[] runs;

  /** Each pair of a source and a target, as source * endpoints + target. */
  private final int[] routes;

  /** Gathers what flows do not keep themselves. */
  static final class Log {
    private final IntStream.Builder runs = IntStream.builder();
    private final BitSet routes = new BitSet();

    void addRuns(long... arguments) {
      for (long argument : arguments) {
        runs.add(Math.toIntExact(argument));
      }
    }

    void addRoute(int pair) {
      routes.set(pair);
    }
  }

  RoutedPackets(Flows flows, Log log) {
    packets = sparse(flows.packets);
    longPackets = sparse(flows.longPackets);
    turns = sparse(flows.turns);
    lanePackets = sparse(flows.lanePackets);
    sourcesInStep = flows.sourcesInStep.clone();
    allPackets = flows.allPackets;
    allLongPackets = flows.allLongPackets;
    runs = log.runs.build().toArray();
    routes = log.routes.stream().toArray();
  }

  private static int[] sparse(long[] counts) {
    IntStream.Builder pairs = IntStream.builder();
    for (int index = 0; index < counts.length; index++) {
      if (counts[index] != 0) {
        pairs.add(index).add(Math.toIntExact(counts[index]));
      }
    }
    return pairs.build().toArray();
  }

  private static void fill(int[] pairs, long[] counts) {
    for (int at = 0; at < pairs.length; at += 2) {
      counts[pairs[at]] = pairs[at + 1];
    }
  }

  /** Gives flows the very state that they would have after routing these packets themselves. */
  public void restore(Flows flows) {
    flows.clear();
    fill(packets, flows.packets);
    fill(longPackets, flows.longPackets);
    fill(turns, flows.turns);
    fill(lanePackets, flows.lanePackets);
    System.arraycopy(sourcesInStep, 0, flows.sourcesInStep, 0, sourcesInStep.length);
    flows.allPackets = allPackets;
    flows.allLongPackets = allLongPackets;
    for (int at = 0; at < runs.length; at += RUN_FIELDS) {
      flows.addOverflow(
          runs[at],
          runs[at + 1],
          runs[at + 2],
          runs[at + 3],
          runs[at + 4],
          runs[at + 5],
          runs[at + 6]);
    }
    flows.findLongest(routes);
  }

  /** Returns about how much memory this takes. */
  public long bytes() {
    long numbers = (long) packets.length + longPackets.length + turns.length + lanePackets.length;
    return Integer.BYTES * (numbers + runs.length + routes.length)
        + (long) Double.BYTES * sourcesInStep.length;
  }
}
