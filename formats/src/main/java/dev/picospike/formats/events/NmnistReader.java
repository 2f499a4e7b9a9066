package dev.picospike.formats.events;

import dev.picospike.formats.text.StreamedFile;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Reads the format of N-MNIST and N-Caltech101. An event is 5 bytes: x, y, then a polarity bit and
 * 23 bits of microseconds, big-endian. The format has no signature.
 */
final class NmnistReader extends BinaryReader {
  private static final String FORMAT = "N-MNIST";
  private static final int EVENT_BYTES = 5;

  /** This y marks an overflow of the camera's clock, and is no event. */
  private static final int OVERFLOW_ROW = 240;

  private static final int OVERFLOW_MICROS = 1 << 13;
  private static final int DIGIT_SIDE = 34;

  /** Fewer events than this could be in order by chance. */
  private static final int MANY = 16;

  /** A camera's events come closer together than this. */
  private static final int LONGEST_MEAN_GAP_MICROS = 20_000;

  private long overflowedMicros;

  private NmnistReader(StreamedFile file) {
    super(file, 0);
  }

  static Recording open(StreamedFile file) {
    requireWholeRecords(file, 0, EVENT_BYTES, FORMAT);
    return new Recording(
        file.origin(), FORMAT, Recording.Sensor.UNKNOWN, () -> new NmnistReader(file));
  }

  /**
   * Returns whether a file's first bytes make sense as events. Their times must run forward. A few
   * events must also lie within a digit's 34 pixels; many that do so may come in any order.
   */
  static boolean isPlausible(byte[] head) {
    int events = 0;
    int rises = 0;
    int falls = 0;
    int repeats = 0;
    int largeLowBytes = 0;
    int farthest = 0;
    long overflowed = 0;
    long last = -1;
    long latest = 0;
    for (int at = 0; at + EVENT_BYTES <= head.length; at += EVENT_BYTES) {
      int y = head[at + 1] & 0xFF;
      if (y > OVERFLOW_ROW) {
        return false;
      }
      if (y == OVERFLOW_ROW) {
        overflowed += OVERFLOW_MICROS;
        continue;
      }
      long time = overflowed + microsecondsOf(head[at + 2], head[at + 3], head[at + 4]);
      events++;
      rises += time > last ? 1 : 0;
      falls += time < last ? 1 : 0;
      last = time;
      latest = Math.max(latest, time);
      repeats +=
          at > 0 && Arrays.equals(head, at - EVENT_BYTES, at, head, at, at + EVENT_BYTES) ? 1 : 0;
      largeLowBytes += (head[at + 4] & 0xFF) >= DIGIT_SIDE ? 1 : 0;
      farthest = Math.max(farthest, Math.max(head[at] & 0xFF, y));
    }
    boolean onDigit = farthest < DIGIT_SIDE;
    if (events < MANY) {
      return head.length % EVENT_BYTES == 0 && onDigit && falls == 0 && farthest + last > 0;
    }
    boolean inOrder = 20 * falls < rises;
    return 2 * repeats < events
        && (onDigit
            ? inOrder || 2 * largeLowBytes > events
            : inOrder && rises > 1 && latest < (long) events * LONGEST_MEAN_GAP_MICROS);
  }

  private static int microsecondsOf(byte high, byte middle, byte low) {
    return (high & 0x7F) << 16 | (middle & 0xFF) << 8 | (low & 0xFF);
  }

  @Override
  public boolean next() {
    while (cursor.remaining() > 0) {
      ByteBuffer event = cursor.take(EVENT_BYTES);
      int x = event.get() & 0xFF;
      int y = event.get() & 0xFF;
      byte high = event.get();
      int microseconds = microsecondsOf(high, event.get(), event.get());
      if (y < OVERFLOW_ROW) {
        return found(nanos(overflowedMicros + microseconds, NANOS_PER_MICRO), x, y, high >> 7 & 1);
      }
      if (y > OVERFLOW_ROW) {
        throw cursor.damaged("it starts as N-MNIST does, and then an event has y = " + y);
      }
      overflowedMicros += OVERFLOW_MICROS;
    }
    return false;
  }
}
