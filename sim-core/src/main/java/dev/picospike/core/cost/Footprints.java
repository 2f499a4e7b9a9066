package dev.picospike.core.cost;

import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.NeuronDesign;
import dev.picospike.core.chip.Operation;
import dev.picospike.core.chip.WeightWord;
import dev.picospike.core.mapping.Placement;
import dev.picospike.core.network.NetworkSpec;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a spike of each neuron costs, in counts: the cores that it reaches, the synapses in each,
 * and the hops. It holds no price, so chips that differ only in prices can share it.
 *
 * @param records {@link #STRIDE} numbers for each neuron, by running number
 * @param accountOfNeuron the first of those numbers again, where it is more likely to be cached
 * @param entries by population; those of one message lie together, and the first is flagged
 * @param senders by population: the counts of its records, in a form that is quick to add up
 * @param arrivals by population: its entries again, where they are quicker to add up in that form
 * @param axons by projection: how many of its axons enter each site, where they carry traces
 */
public record Footprints(
    NetworkSpec network,
    CostSites sites,
    boolean multicast,
    List<Account> accounts,
    List<Receiver> receivers,
    int[] records,
    int[] accountOfNeuron,
    int[][] entries,
    PackedSenders[] senders,
    @Nullable PackedArrivals[] arrivals,
    int[][] axons) {
  public static final int ACCOUNT = 0;
  public static final int FIRST_ENTRY = 1;
  public static final int END_ENTRY = 2;
  public static final int SENDS = 3;
  public static final int HOPS = 4;
  public static final int STRIDE = HOPS + HopCounter.KINDS;

  /** An entry is a receiver, a flag that starts a message, and a count of synapses. */
  public static final int RECEIVER_SHIFT = 12;

  public static final int STARTS_MESSAGE = 1 << 11;
  public static final int SYNAPSE_MASK = STARTS_MESSAGE - 1;

  /** The named units that do a piece of work. One that the core does not name is "". */
  public record Units(String synapse, String dendrite, String soma) {}

  /**
   * Neurons that pay the same prices in the same place.
   *
   * @param graded whether their spikes carry values
   * @param design their program's, if they have one
   */
  public record Account(
      int population,
      int site,
      Units units,
      int neurons,
      boolean graded,
      @Nullable NeuronDesign design) {}

  /**
   * Synapses that pay the same price in the same place, or the way off the chip.
   *
   * @param graded whether the spikes that arrive carry values
   * @param design the program's of the neurons that they end on, if those have one
   */
  public record Receiver(
      int population,
      int site,
      Operation operation,
      Units units,
      WeightWord word,
      boolean graded,
      @Nullable NeuronDesign design,
      boolean fromInput,
      boolean leavesChip) {}

  public static Footprints of(NetworkSpec network, Chip chip, Placement placement) {
    return new FootprintBuilder(network, chip, new CostSites(placement)).build();
  }
}
