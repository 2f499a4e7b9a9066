package dev.picospike.formats.events;

import dev.picospike.core.Names;
import dev.picospike.formats.text.StreamedFile;
import java.nio.ByteBuffer;
import java.util.function.Consumer;

/**
 * Reads AEDAT 2.0: big-endian pairs of an address and microseconds, 32 bits each. The meaning of an
 * address depends on the camera. AEDAT 1.0 is the same with addresses of 16 bits.
 */
final class Aedat2Reader extends BinaryReader {
  private static final int DVS128_EXTERNAL = 1 << 15;
  private static final int DAVIS_EXTERNAL = 1 << 10;

  /** DAVIS keeps these bits for the level of a frame's pixel, so an event leaves them empty. */
  private static final int DAVIS_LEVEL = 0x3FF;

  /** A count of 31 bits has overflowed if it falls from its last minute to its first. */
  private static final long MINUTE_MICROS = 60_000_000;

  private final WrappingClock clock = new WrappingClock(Integer.SIZE);
  private final boolean narrow;
  private final boolean davis;
  private long lastReading;
  private long overflowedMicros;

  private Aedat2Reader(StreamedFile file, int start, boolean narrow, boolean davis) {
    super(file, start);
    this.narrow = narrow;
    this.davis = davis;
  }

  /**
   * Opens a recording.
   *
   * @param narrow whether addresses have 16 bits
   */
  static Recording open(
      StreamedFile file, TextHeader header, boolean narrow, Consumer<String> notes) {
    String format = narrow ? "AEDAT 1.0" : "AEDAT 2.0";
    requireWholeRecords(file, header.bytes(), narrow ? 6 : 8, format);
    String chip = header.find("^#\\s*AEChip:\\s*(?:\\S*\\.)?(\\S+)");
    if (chip != null && !chip.matches("(?i).*(davis|sbret10|dvs128|tmpdiff128).*")) {
      throw file.origin()
          .error(
              "this AEDAT recording is from the chip "
                  + Names.quote(chip)
                  + ", and only the addresses of DVS128 and DAVIS cameras are known.",
              "Export it as AEDAT 4 or as text.");
    }
    boolean davis =
        !narrow && (chip == null ? looksLikeDavis(file, header) : !chip.matches(".*128.*"));
    if (chip == null) {
      notes.accept(
          file.origin()
              .say(
                  "its header names no AEChip. Its addresses fit a "
                      + (davis ? "DAVIS" : "DVS128")
                      + " camera, and are read as that."));
    }
    return new Recording(
        file.origin(),
        format,
        davis ? Recording.Sensor.UNKNOWN : new Recording.Sensor(128, 128),
        () -> new Aedat2Reader(file, header.bytes(), narrow, davis));
  }

  /** Judges by the first addresses, and refuses those that fit neither camera. */
  private static boolean looksLikeDavis(StreamedFile file, TextHeader header) {
    ByteBuffer head = ByteBuffer.wrap(file.head(header.bytes() + RecordingFiles.HEAD_BYTES));
    boolean fitsDvs128 = true;
    boolean fitsDavis = true;
    for (int at = header.bytes(); at + Integer.BYTES <= head.limit(); at += Long.BYTES) {
      int address = head.getInt(at);
      fitsDvs128 &= address >>> 16 == 0;
      fitsDavis &= address < 0 || (address & DAVIS_EXTERNAL) != 0 || (address & DAVIS_LEVEL) == 0;
    }
    if (!fitsDvs128 && !fitsDavis) {
      throw file.origin()
          .error(
              "this AEDAT recording names no AEChip, and its addresses fit neither a DVS128 nor a"
                  + " DAVIS camera.",
              "Export it as AEDAT 4 or as text.");
    }
    return !fitsDvs128;
  }

  @Override
  public boolean next() {
    while (cursor.remaining() > 0) {
      ByteBuffer event = cursor.take(narrow ? 6 : 8);
      int address =
          narrow ? Character.reverseBytes(event.getChar()) : Integer.reverseBytes(event.getInt());
      long reading = Integer.toUnsignedLong(Integer.reverseBytes(event.getInt()));
      if (davis && address < 0) {
        passOver("samples of frames and of motion", 1);
      } else if ((address & (davis ? DAVIS_EXTERNAL : DVS128_EXTERNAL)) != 0) {
        passOver("external triggers", 1);
      } else if (davis) {
        return found(timeOf(reading), address >> 12 & 0x3FF, address >> 22, address >> 11 & 1);
      } else if (address >>> 16 == 0) {
        return found(timeOf(reading), address >> 1 & 0x7F, address >> 8, address & 1);
      } else {
        throw cursor.damaged("an address has more bits than a DVS128 gives");
      }
    }
    return false;
  }

  /** The time is signed. Most writers let it run on through the sign, but some stop short of it. */
  private long timeOf(long reading) {
    if (reading < MINUTE_MICROS
        && lastReading <= Integer.MAX_VALUE
        && lastReading > Integer.MAX_VALUE - MINUTE_MICROS) {
      overflowedMicros += 1L << 31;
    }
    lastReading = reading;
    return nanos(clock.timeOf((reading + overflowedMicros) & 0xFFFF_FFFFL), NANOS_PER_MICRO);
  }
}
