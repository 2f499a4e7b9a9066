package dev.picospike.formats.events;

import dev.picospike.formats.text.StreamedFile;

/**
 * Reads Prophesee's EVT 2.0: words of 32 bits, whose highest four give the type. An event holds the
 * lowest 6 bits of its time, 11 of x and 11 of y. A word of its own sets the time's other 28 bits.
 */
final class Evt2Reader extends BinaryReader {
  private static final String FORMAT = "Prophesee EVT 2.0";
  private static final int CD_OFF = 0x0;
  private static final int CD_ON = 0x1;
  private static final int TIME_HIGH = 0x8;
  private static final int EXT_TRIGGER = 0xA;
  private static final int OTHERS = 0xE;
  private static final int CONTINUED = 0xF;

  private final WrappingClock clock = new WrappingClock(28);
  private long timeHigh = -1;

  private Evt2Reader(StreamedFile file, int start) {
    super(file, start);
  }

  static Recording open(StreamedFile file, int start, Recording.Sensor sensor) {
    requireWholeRecords(file, start, Integer.BYTES, FORMAT);
    return new Recording(file.origin(), FORMAT, sensor, () -> new Evt2Reader(file, start));
  }

  @Override
  public boolean next() {
    while (cursor.remaining() > 0) {
      int word = cursor.take(Integer.BYTES).getInt();
      int type = word >>> 28;
      switch (type) {
        case CD_OFF, CD_ON -> {
          if (timeHigh >= 0) {
            return found(
                nanos(timeHigh << 6 | (word >> 22 & 0x3F), NANOS_PER_MICRO),
                word >> 11 & 0x7FF,
                word & 0x7FF,
                type);
          }
          passOver("events that come before the first time stamp", 1);
        }
        case TIME_HIGH -> timeHigh = clock.timeOf(word & 0xFFF_FFFF);
        case EXT_TRIGGER -> passOver("external triggers", 1);
        case OTHERS, CONTINUED -> passOver("words of the camera's status", 1);
        default -> throw cursor.damaged("EVT 2.0 has no words of type " + type);
      }
    }
    return false;
  }
}
