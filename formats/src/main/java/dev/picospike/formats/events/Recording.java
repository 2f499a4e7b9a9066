package dev.picospike.formats.events;

import dev.picospike.core.Origin;
import java.util.function.Supplier;

/**
 * A recording whose format is known. Its events stay in the file.
 *
 * @param format its name, for messages
 * @param passes starts a pass over the events each time it is called
 */
public record Recording(Origin origin, String format, Sensor sensor, Supplier<EventReader> passes) {
  /**
   * The sensor's size in pixels, as far as the file tells it. A side that it does not tell is 0.
   */
  public record Sensor(int width, int height) {
    static final Sensor UNKNOWN = new Sensor(0, 0);

    /** A row of channels, as a cochlea has. Its events have no y. */
    static final Sensor LINE = new Sensor(0, 1);

    boolean isKnown() {
      return width > 0 && height > 0;
    }

    @Override
    public String toString() {
      return width + " x " + height;
    }
  }

  public EventReader open() {
    return passes.get();
  }
}
