package dev.picospike.formats.events;

import dev.picospike.formats.text.StreamedFile;

/**
 * Reads Prophesee's EVT 3.0: words of 16 bits, whose highest four give the type. Some words set the
 * time or the row, which hold until they are set again. Others give one event by its column, or up
 * to twelve neighbours as a mask.
 */
final class Evt3Reader extends BinaryReader {
  private static final String FORMAT = "Prophesee EVT 3.0";
  private static final int ADDR_Y = 0x0;
  private static final int EXPOSURE_Y = 0x1;
  private static final int ADDR_X = 0x2;
  private static final int VECT_BASE_X = 0x3;
  private static final int VECT_12 = 0x4;
  private static final int VECT_8 = 0x5;
  private static final int TIME_LOW = 0x6;
  private static final int CONTINUED_4 = 0x7;
  private static final int TIME_HIGH = 0x8;
  private static final int EXT_TRIGGER = 0xA;
  private static final int OTHERS = 0xE;
  private static final int CONTINUED_12 = 0xF;

  private static final int PLACE_MASK = 0x7FF;
  private static final int UNSET = -1;

  /** The high bits only rise, so any fall of more than a few ticks is an overflow. */
  private final WrappingClock clock = new WrappingClock(12, 10);

  private long timeHigh = UNSET;
  private int timeLow;
  private int row = UNSET;
  private boolean inExposures;
  private int vectorColumn = UNSET;
  private int vectorPolarity;

  /**
   * The events of the last word that are still to be given: bit i is column {@code maskColumn + i}.
   */
  private int mask;

  private int maskColumn;
  private int maskPolarity;

  private Evt3Reader(StreamedFile file, int start) {
    super(file, start);
  }

  static Recording open(StreamedFile file, int start, Recording.Sensor sensor) {
    requireWholeRecords(file, start, Short.BYTES, FORMAT);
    return new Recording(file.origin(), FORMAT, sensor, () -> new Evt3Reader(file, start));
  }

  @Override
  public boolean next() {
    while (mask == 0) {
      if (cursor.remaining() == 0) {
        return false;
      }
      int word = cursor.take(Short.BYTES).getChar();
      decode(word >> 12, word & 0xFFF);
    }
    int column = maskColumn + Integer.numberOfTrailingZeros(mask);
    mask &= mask - 1;
    return found(nanos(timeHigh << 12 | timeLow, NANOS_PER_MICRO), column, row, maskPolarity);
  }

  private void decode(int type, int value) {
    switch (type) {
      case ADDR_Y, EXPOSURE_Y -> {
        row = value & PLACE_MASK;
        inExposures = type == EXPOSURE_Y;
      }
      case ADDR_X -> offer(1, value & PLACE_MASK, value >> 11);
      case VECT_BASE_X -> {
        vectorColumn = value & PLACE_MASK;
        vectorPolarity = value >> 11;
      }
      case VECT_12 -> vector(value, 12);
      case VECT_8 -> vector(value & 0xFF, 8);
      // The low bits may step back a little. That is no overflow: only TIME_HIGH carries.
      case TIME_LOW -> timeLow = value;
      case TIME_HIGH -> {
        long high = clock.timeOf(value);
        timeLow = high == timeHigh ? timeLow : 0;
        timeHigh = high;
      }
      case EXT_TRIGGER -> passOver("external triggers", 1);
      case OTHERS, CONTINUED_4, CONTINUED_12 -> passOver("words of the camera's status", 1);
      default -> throw cursor.damaged("EVT 3.0 has no words of type " + type);
    }
  }

  private void vector(int bits, int width) {
    if (vectorColumn > PLACE_MASK && bits != 0) {
      throw cursor.damaged("a run of events reaches past the widest sensor");
    }
    offer(bits, vectorColumn, vectorPolarity);
    if (vectorColumn != UNSET && vectorColumn <= PLACE_MASK) {
      vectorColumn += width;
    }
  }

  private void offer(int bits, int column, int polarity) {
    if (inExposures) {
      passOver("measurements of exposure", Integer.bitCount(bits));
    } else if (timeHigh == UNSET || row == UNSET || column == UNSET) {
      passOver("events that come before the first time stamp or address", Integer.bitCount(bits));
    } else {
      mask = bits;
      maskColumn = column;
      maskPolarity = polarity;
    }
  }
}
