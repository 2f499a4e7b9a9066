package dev.picospike.formats.sanafe;

import dev.picospike.core.Origin;
import dev.picospike.core.network.Connectivity;
import java.util.function.IntFunction;

/**
 * Edges from one group to another, as the file wrote them. The arrays go by weight index.
 *
 * @param delayed gives the same synapses with one delay for all
 * @param weights in state units
 * @param delays empty where none was given, like the taps
 */
record Bundle(
    Group from,
    Group to,
    Connectivity connectivity,
    IntFunction<Connectivity> delayed,
    double[] weights,
    int[] delays,
    int[] taps,
    Origin origin) {
  int delay(int index) {
    return delays.length == 0 ? 0 : delays[index];
  }

  int tap(int index) {
    return taps.length == 0 ? 0 : taps[index];
  }
}
