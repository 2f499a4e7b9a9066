package dev.picospike.core.timing;

import dev.picospike.noc.Link;
import java.util.OptionalInt;

/**
 * What one plane of a link has carried since step 0.
 *
 * @param busyPicoseconds the least time that its width and its credits allow for those flits
 * @param peakBufferFlits the most that a buffer behind it held, which only cycle timing knows
 */
public record LinkLoad(Link link, long flits, double busyPicoseconds, OptionalInt peakBufferFlits) {
  /** Returns the share of a time for which the link was busy. */
  public double share(long picoseconds) {
    return busyPicoseconds / Math.max(1, picoseconds);
  }
}
