package dev.picospike.noc;

/** The moving parts of an {@link Interconnect}, which describes each of these methods. */
sealed interface Routers permits AllocatingRouters, DirectRouters {
  long restart();

  void poll(int terminal);

  void runUntil(long endCycle);

  void drain();

  long[] linkFlits();

  int[] bufferPeaks();

  int peakFlits(Link link);
}
