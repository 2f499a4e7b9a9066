package dev.picospike.core.chip;

import dev.picospike.noc.LinkTiming;
import dev.picospike.noc.NocSettings;

/** Turns a chip's keys and hop times into a network-on-chip. */
public final class RouterSettings {
  private RouterSettings() {}

  public static NocSettings of(ChipSpec chip) {
    LinkTiming links =
        new LinkTiming(
            linkCycles(chip, Operation.HOP_EAST),
            linkCycles(chip, Operation.HOP_WEST),
            linkCycles(chip, Operation.HOP_NORTH),
            linkCycles(chip, Operation.HOP_SOUTH),
            1,
            chip.get(ChipKeys.FLIT_CYCLES),
            linkCycles(chip, Operation.HOP_CHIP),
            chip.get(ChipKeys.CHIP_FLIT_CYCLES));
    return new NocSettings(
        FloorPlan.of(chip).topology(),
        chip.get(ChipKeys.ROUTING),
        chip.get(ChipKeys.ROUTER_PLANES),
        chip.get(ChipKeys.ROUTER_CHANNELS),
        chip.get(ChipKeys.ROUTER_BUFFER),
        chip.get(ChipKeys.ROUTER_CYCLES),
        links,
        chip.get(ChipKeys.IN_ORDER));
  }

  /** Returns the flits of one message. */
  public static int messageFlits(ChipSpec chip) {
    return (chip.get(ChipKeys.MESSAGE_BITS) - 1) / chip.get(ChipKeys.LINK_BITS) + 1;
  }

  /**
   * A published hop time covers the router and its link, so the link gets what the router leaves.
   */
  private static int linkCycles(ChipSpec chip, Operation hop) {
    int clock = chip.get(ChipKeys.CLOCK_PICOSECONDS);
    long hopCycles = (chip.price(hop).timePicoseconds() + clock - 1) / clock;
    return (int)
        Math.max(1, Math.min(Integer.MAX_VALUE, hopCycles - chip.get(ChipKeys.ROUTER_CYCLES)));
  }
}
