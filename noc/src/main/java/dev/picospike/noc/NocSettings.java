package dev.picospike.noc;

/**
 * A whole network.
 *
 * @param planes separate copies of every router and link; a terminal takes them in turn
 * @param bufferFlits the depth of each virtual channel
 * @param routerCycles a head flit's cycles in a router; those past three go to routing
 * @param inOrder pins each source to one plane and channel, so that packets cannot overtake
 */
public record NocSettings(
    Topology topology,
    Routing routing,
    int planes,
    int virtualChannels,
    int bufferFlits,
    int routerCycles,
    LinkTiming links,
    boolean inOrder) {
  /** Channel allocation, switch allocation and switch traversal. */
  public static final int MIN_ROUTER_CYCLES = 3;

  private static final long MAX_BUFFERED_FLITS = 1L << 25;

  public NocSettings {
    if (bufferFlits < 1) {
      throw new NocSettingsException(
          "a buffer of "
              + bufferFlits
              + " flits can hold nothing, so no flit could enter a router. Give it 1 or more.");
    }
    if (routerCycles < MIN_ROUTER_CYCLES) {
      throw new NocSettingsException(
          "a router of "
              + routerCycles
              + " cycles is too short: channel allocation, switch allocation and traversal take one"
              + " each. Give it 3 or more.");
    }
    NocSettingsException.requireRange(
        "a router's cycles", routerCycles, MIN_ROUTER_CYCLES, 1_000_000);
    NocSettingsException.requireRange("the number of planes", planes, 1, 16);
    NocSettingsException.requireRange("the number of virtual channels", virtualChannels, 1, 32);
    if (topology.torus() && virtualChannels < 2) {
      throw new NocSettingsException(
          "a torus with one virtual channel deadlocks around its rings. Give it 2 or more.");
    }
    if (topology.torus() && routing != Routing.XY) {
      throw new NocSettingsException(
          "adaptive routing does not cover a torus's rings. Use routing 'xy', or a mesh.");
    }
    if (inOrder && routing != Routing.XY) {
      throw new NocSettingsException(
          "adaptive routes let packets overtake. Use routing 'xy' to keep them in order.");
    }
    NocSettingsException.requireRange(
        "the room for flits in all buffers together",
        (long) planes * topology.routers() * topology.ports() * virtualChannels * bufferFlits,
        1,
        MAX_BUFFERED_FLITS);
  }

  /** Returns whether a packet that holds an output never has a rival at the switch. */
  boolean isUncontested() {
    return virtualChannels == 1 && routing == Routing.XY;
  }

  /**
   * Refuses a multicast packet that a buffer cannot hold, since each branch reads it from there.
   */
  public void requireMulticastFits(int flits) {
    if (flits > bufferFlits) {
      throw new NocSettingsException(
          "a multicast packet of "
              + flits
              + " flits must fit a buffer, which holds "
              + bufferFlits
              + ". Deepen the buffers or widen the links.");
    }
  }

  /**
   * Returns the least time that a link needs for so many flits: its width sets that, or the round
   * trip of a credit where the buffers are too shallow to cover it.
   */
  public long busyCycles(int latencyCycles, int flitCycles, long flits) {
    long roundTripCycles = 2L * latencyCycles + Fabric.CREDIT_EXTRA_CYCLES + 1;
    long window = (long) virtualChannels * bufferFlits;
    return Math.max(flits * flitCycles, flits * roundTripCycles / window);
  }
}
