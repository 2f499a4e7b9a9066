package dev.picospike.formats.events;

import dev.picospike.core.Names;
import dev.picospike.formats.text.StreamedFile;
import java.nio.ByteBuffer;

/**
 * Reads Prophesee's DAT format. After the header come a byte for the events' type and one for their
 * size. An event is 32 bits of microseconds, then x, y and the polarity from the lowest bit up.
 */
final class DatReader extends BinaryReader {
  private static final String FORMAT = "Prophesee DAT";
  private static final int PREFIX_BYTES = 2;
  private static final int EVENT_BYTES = 8;
  private static final int EVENT_2D = 0x00;
  private static final int EVENT_CD = 0x0C;
  private static final int EVENT_TRIGGER = 0x0E;

  private final WrappingClock clock = new WrappingClock(Integer.SIZE);
  private final int columnBits;
  private final int rowBits;

  private DatReader(StreamedFile file, int start, boolean firstVersion) {
    super(file, start);
    columnBits = firstVersion ? 9 : 14;
    rowBits = firstVersion ? 8 : 14;
  }

  /** Returns whether the data after a header starts as DAT's camera events do. */
  static boolean recognises(byte[] data) {
    return data.length >= PREFIX_BYTES
        && (data[0] == EVENT_2D || data[0] == EVENT_CD)
        && data[1] == EVENT_BYTES;
  }

  static Recording open(
      StreamedFile file, TextHeader header, byte[] data, Recording.Sensor sensor) {
    if (!recognises(data)) {
      throw file.origin()
          .error(
              data.length < PREFIX_BYTES
                  ? "this DAT recording is cut short: nothing follows its header."
                  : "this DAT file holds "
                      + (data[0] == EVENT_TRIGGER
                          ? "external triggers"
                          : "records of type " + (data[0] & 0xFF) + " and size " + (data[1] & 0xFF))
                      + ", and not a camera's events.",
              "Give the whole file of change events, whose name often ends in _td.dat or _cd.dat.");
    }
    String version = header.find("^% version (\\d+)");
    if (version == null ? !needsSecondVersion(data) : !version.matches("[012]")) {
      throw file.origin()
          .error(
              version == null
                  ? "this DAT file does not name its version, and its events fit both."
                  : "this DAT file has version " + Names.quote(version) + ", which is unknown.",
              "Its header needs the line '% Version 2', or 1 for the old layout.");
    }
    int start = header.bytes() + PREFIX_BYTES;
    requireWholeRecords(file, start, EVENT_BYTES, FORMAT);
    return new Recording(
        file.origin(),
        FORMAT,
        sensor,
        () -> new DatReader(file, start, version != null && !version.equals("2")));
  }

  /** The first version leaves the highest byte of every event empty. */
  private static boolean needsSecondVersion(byte[] data) {
    for (int at = PREFIX_BYTES + EVENT_BYTES - 1; at < data.length; at += EVENT_BYTES) {
      if (data[at] != 0) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean next() {
    if (cursor.remaining() == 0) {
      return false;
    }
    ByteBuffer event = cursor.take(EVENT_BYTES);
    long microseconds = clock.timeOf(Integer.toUnsignedLong(event.getInt()));
    int address = event.getInt();
    int polarity = address >>> (columnBits + rowBits);
    if (polarity > 1) {
      throw cursor.damaged("an event has the polarity " + polarity);
    }
    return found(
        nanos(microseconds, NANOS_PER_MICRO),
        address & ((1 << columnBits) - 1),
        address >>> columnBits & ((1 << rowBits) - 1),
        polarity);
  }
}
