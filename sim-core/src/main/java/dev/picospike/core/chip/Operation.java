package dev.picospike.core.chip;

import dev.picospike.core.Names;
import java.util.List;

/** Everything that a chip has a price for. A price's key is its operation's name. */
public enum Operation {
  NEURON_ACCESS,
  NEURON_UPDATE,
  SPIKE,
  SYNAPSE_DENSE,
  SYNAPSE_SPARSE,
  SYNAPSE_CONVOLUTION,
  /** One run of a dendrite. The {@link BufferPosition} says how often that is. */
  DENDRITE,
  MESSAGE_OUT,
  MESSAGE_IN,
  HOP_EAST,
  HOP_WEST,
  HOP_NORTH,
  HOP_SOUTH,
  HOP_CHIP,
  IO_MESSAGE,
  SIGMOID,
  FILTER_UPDATE,
  KERNEL_PRODUCT,
  TRACE_UPDATE,
  ELIGIBILITY_UPDATE,
  WEIGHT_UPDATE,
  BROADCAST_ADD,
  BROADCAST_WIRE_BIT;

  /** The hops, in the order of a router's ports and then the link between chips. */
  public static final List<Operation> HOPS =
      List.of(HOP_EAST, HOP_WEST, HOP_NORTH, HOP_SOUTH, HOP_CHIP);

  /** What no core pays for, so that no kind of core has a price of its own for it. */
  public static final List<Operation> OUTSIDE_CORES =
      List.of(HOP_CHIP, IO_MESSAGE, BROADCAST_ADD, BROADCAST_WIRE_BIT);

  public static final List<Operation> OF_SOMA = List.of(NEURON_ACCESS, NEURON_UPDATE, SPIKE);
  public static final List<Operation> OF_SYNAPSE =
      List.of(SYNAPSE_DENSE, SYNAPSE_SPARSE, SYNAPSE_CONVOLUTION);

  /** Returns the name of this operation's price, on a named unit or, given "", on none. */
  public String priceName(String unit) {
    if (unit.isEmpty()) {
      return Names.field(this);
    }
    return (OF_SYNAPSE.contains(this) ? "synapse" : Names.field(this)) + "@" + unit;
  }
}
