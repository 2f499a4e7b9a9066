package dev.picospike.core.chip;

import dev.picospike.noc.LinkTiming;
import dev.picospike.noc.NocSettings;

/** Turns a chip's routers, links and hop times into a network-on-chip. */
public final class RouterSettings {
  private RouterSettings() {}

  public static NocSettings of(Chip chip) {
    LinkTiming links =
        new LinkTiming(
            linkCycles(chip, Operation.HOP_EAST),
            linkCycles(chip, Operation.HOP_WEST),
            linkCycles(chip, Operation.HOP_NORTH),
            linkCycles(chip, Operation.HOP_SOUTH),
            1,
            chip.links().flitCycles(),
            linkCycles(chip, Operation.HOP_CHIP),
            chip.links().chipFlitCycles());
    return new NocSettings(
        chip.mesh().floorPlan().topology(),
        chip.router().routing(),
        chip.router().planes(),
        chip.router().virtualChannels(),
        chip.router().bufferFlits(),
        chip.router().pipelineCycles(),
        links,
        chip.router().inOrder());
  }

  /**
   * A published hop time covers the router and its link, so the link gets what the router leaves.
   */
  private static int linkCycles(Chip chip, Operation hop) {
    int clock = chip.router().cyclePicoseconds();
    long hopCycles = (chip.datasheet().price(hop).timePicoseconds() + clock - 1) / clock;
    return (int)
        Math.max(1, Math.min(Integer.MAX_VALUE, hopCycles - chip.router().pipelineCycles()));
  }
}
