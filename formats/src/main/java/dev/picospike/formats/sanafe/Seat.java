package dev.picospike.formats.sanafe;

import dev.picospike.core.chip.BufferPosition;
import dev.picospike.core.chip.NamedUnits;
import java.util.List;

/**
 * The units of a core that serve one neuron. In SANA-FE they decide how it behaves.
 *
 * @param units all those of its core
 */
record Seat(Unit soma, Unit dendrite, String synapse, NamedUnits units) {
  static final String INPUT = "input";
  static final String LIF = "leaky_integrate_fire";
  static final String TRUENORTH = "truenorth";
  static final String ACCUMULATOR = "accumulator";
  static final String DELAYS = "accumulator_with_delay";
  static final String TAPS = "taps";
  static final List<String> SOMA_MODELS = List.of(INPUT, LIF, TRUENORTH);
  static final List<String> DENDRITE_MODELS = List.of(ACCUMULATOR, DELAYS, TAPS);

  /** The model of a dendrite on a chip that names none. It takes each delay as written. */
  static final String UNNAMED = "";

  /**
   * One unit, or one copy of a unit that has a range.
   *
   * @param name as the chip has it
   * @param copy its index, or {@link #OWN} where each neuron has a copy to itself
   */
  record Unit(String name, int copy, String model) {
    static final int OWN = -1;
  }

  boolean isInput() {
    return soma.model().equals(INPUT);
  }

  boolean hasTaps() {
    return dendrite.model().equals(TAPS);
  }

  BufferPosition buffer() {
    return units.buffer();
  }

  /** Returns the steps by which its dendrite holds back a synapse that has some delay. */
  int delay(int written) {
    if (dendrite.model().equals(DELAYS)) {
      // Only a buffer inside the dendrite is itself the first step of the delay line.
      return buffer() == BufferPosition.INSIDE_DENDRITE ? written : written + 1;
    }
    return units.dendriteModels().isEmpty() ? written : 0;
  }

  /** Returns whether its dendrite hands the soma a current in each step, if only of 0. */
  boolean isAlwaysFed() {
    return buffer().runsDendriteEachStep() && !dendrite.model().equals(DELAYS);
  }
}
