package dev.picospike.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SplittableRandom;

/** Writes any number of random events of a camera with 128 by 128 pixels, a piece at a time. */
enum RecordingWriter {
  DAT,
  EVT2,
  EVT3,
  AEDAT2,
  NPY,
  TEXT;

  /** At this rate, EVT 3's clock of 24 bits wraps within 100 million events. */
  static final int EVENTS_PER_MICROSECOND = 4;

  private static final int LONGEST_EVENT_BYTES = 64;

  void write(Path file, long events) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    ByteBuffer buffer = ByteBuffer.allocate(1 << 20).order(ByteOrder.LITTLE_ENDIAN);
    buffer.put(header(events).getBytes(StandardCharsets.ISO_8859_1));
    try (OutputStream out = Files.newOutputStream(file)) {
      for (long event = 0; event < events; event++) {
        int bits = random.nextInt();
        int microseconds = Math.toIntExact(event / EVENTS_PER_MICROSECOND);
        boolean newTime = event % EVENTS_PER_MICROSECOND == 0;
        put(buffer, microseconds, newTime, bits & 127, bits >> 7 & 127, bits >> 14 & 1);
        if (buffer.remaining() < LONGEST_EVENT_BYTES) {
          out.write(buffer.array(), 0, buffer.position());
          buffer.clear();
        }
      }
      out.write(buffer.array(), 0, buffer.position());
    }
  }

  private String header(long events) {
    return switch (this) {
      case DAT -> "% Data file containing CD events\n% Version 2\n\f\b";
      case EVT2 -> "% evt 2.0\n% end\n";
      case EVT3 -> "% evt 3.0\n% end\n";
      case AEDAT2 -> "#!AER-DAT2.0\r\n# AEChip: DVS128\r\n#End Of ASCII Header\r\n";
      case NPY ->
          String.format(
              Locale.ROOT,
              "\223NUMPY\1\0\266\0%-181s\n",
              "{'descr': [('t', '<i4'), ('x', '<i2'), ('y', '<i2'), ('p', '|b1')],"
                  + " 'fortran_order': False, 'shape': ("
                  + events
                  + ",)}");
      case TEXT -> "t_us,x,y,polarity\n";
    };
  }

  private ByteBuffer put(ByteBuffer out, int time, boolean newTime, int x, int y, int polarity) {
    return switch (this) {
      case DAT -> out.putInt(time).putInt(x | y << 14 | polarity << 28);
      case EVT2 ->
          (newTime && time % 64 == 0 ? out.putInt(8 << 28 | time >> 6) : out)
              .putInt(polarity << 28 | (time & 63) << 22 | x << 11 | y);
      case EVT3 -> {
        if (newTime) {
          out.putChar((char) (0x8000 | (time >> 12 & 0xFFF)));
          out.putChar((char) (0x6000 | (time & 0xFFF)));
        }
        yield out.putChar((char) y).putChar((char) (0x2000 | polarity << 11 | x));
      }
      case AEDAT2 ->
          out.putInt(Integer.reverseBytes(y << 8 | x << 1 | polarity))
              .putInt(Integer.reverseBytes(time));
      case NPY -> out.putInt(time).putChar((char) x).putChar((char) y).put((byte) polarity);
      case TEXT ->
          out.put(
              (time + "," + x + "," + y + "," + polarity + "\n")
                  .getBytes(StandardCharsets.US_ASCII));
    };
  }
}
