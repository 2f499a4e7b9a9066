package dev.picospike.core.chip;

import dev.picospike.noc.Routing;

/**
 * The router of a tile.
 *
 * @param cyclePicoseconds the clock of the network-on-chip
 * @param bufferFlits of each virtual channel
 * @param pipelineCycles the part of a hop's time that a flit spends in the router
 * @param planes physical networks, side by side
 * @param inOrder whether a source keeps to one plane and one channel
 * @param multicast whether a spike travels as one tree
 */
public record Router(
    int cyclePicoseconds,
    int bufferFlits,
    int virtualChannels,
    int pipelineCycles,
    int planes,
    Routing routing,
    boolean inOrder,
    boolean multicast) {
  /** Returns this router with a clock that takes so many times as long. */
  Router slowedBy(double factor) {
    return new Router(
        (int) Math.max(1, Math.rint(cyclePicoseconds * factor)),
        bufferFlits,
        virtualChannels,
        pipelineCycles,
        planes,
        routing,
        inOrder,
        multicast);
  }
}
