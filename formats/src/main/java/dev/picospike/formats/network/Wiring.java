package dev.picospike.formats.network;

import dev.picospike.core.network.Connectivity;
import java.util.function.IntToDoubleFunction;

/** A projection's synapses and their weights, by weight index and filter. */
record Wiring(Connectivity connectivity, IntToDoubleFunction weights) {
  static Wiring stored(Connectivity connectivity, double[] weights) {
    return new Wiring(connectivity, index -> weights[index]);
  }
}
