package dev.picospike.formats.events;

import org.jspecify.annotations.Nullable;

/**
 * The part of a recording to use. The crop comes first, and then the downsampling.
 *
 * @param downsample the side of the square of pixels that become one
 * @param mergePolarities whether every event gets the polarity 0
 * @param fromFirstEvent whether the clock starts at the earliest event, and not at time 0
 */
public record EventSelection(
    @Nullable Crop crop,
    int downsample,
    boolean mergePolarities,
    @Nullable Span span,
    boolean fromFirstEvent) {
  public static final EventSelection ALL = new EventSelection(null, 1, false, null, false);

  /** A rectangle of pixels. Its corner becomes pixel 0, 0. */
  public record Crop(int x, int y, int width, int height) {}

  /** A stretch of time on the recording's clock, without its end. */
  public record Span(long fromNanos, long toNanos) {}
}
