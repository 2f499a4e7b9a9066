package dev.picospike.core.cost;

import dev.picospike.core.chip.ChipWords;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.signal.FeedbackPlan;
import java.util.stream.IntStream;

/**
 * What the packets of one trip of the learning signal hold.
 *
 * @param sharedBits what every packet holds: a partial sum, the signal, or the vector
 * @param bitsBySite what only one core sends or needs. A packet holds these bits for every core
 *     that it serves
 */
record SignalPackets(long sharedBits, long[] bitsBySite) {
  /** A partial sum, or an output's sum of errors, is sent whole; assumed. */
  private static final int PARTIAL_SUM_BITS = 32;

  /** For a vector, each output sends its error, and any of its weights that hidden neurons copy. */
  static SignalPackets gather(NetworkSpec network, ChipWords words, CostSites sites) {
    FeedbackPlan plan = new FeedbackPlan(network);
    long[] bits = new long[sites.count()];
    if (!plan.isVector()) {
      return new SignalPackets(PARTIAL_SUM_BITS, bits);
    }
    for (int output : plan.outputPopulations()) {
      long copied =
          IntStream.range(0, network.populations().size())
              .mapToLong(
                  hidden -> (long) plan.size(hidden) * plan.copiedBits(hidden, output, words))
              .sum();
      addForEachNeuron(bits, network, output, PARTIAL_SUM_BITS + copied, sites);
    }
    return new SignalPackets(0, bits);
  }

  /** For a vector, each core gets every error, and the copies of its own neurons' weights. */
  static SignalPackets scatter(NetworkSpec network, ChipWords words, CostSites sites) {
    FeedbackPlan plan = new FeedbackPlan(network);
    long wordBits = words.signal().word().bits();
    long[] bits = new long[sites.count()];
    if (!plan.isVector()) {
      return new SignalPackets(wordBits, bits);
    }
    for (int hidden = 0; hidden < network.populations().size(); hidden++) {
      for (int output : plan.outputPopulations()) {
        addForEachNeuron(
            bits,
            network,
            hidden,
            (long) plan.size(output) * plan.copiedBits(hidden, output, words),
            sites);
      }
    }
    return new SignalPackets(plan.outputs() * wordBits, bits);
  }

  private static void addForEachNeuron(
      long[] bits, NetworkSpec network, int population, long each, CostSites sites) {
    int[] offsets = network.offsets();
    for (int neuron = offsets[population]; neuron < offsets[population + 1]; neuron++) {
      bits[sites.of(neuron)] += each;
    }
  }
}
