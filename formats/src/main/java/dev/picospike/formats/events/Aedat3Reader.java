package dev.picospike.formats.events;

import dev.picospike.core.Names;
import dev.picospike.formats.text.StreamedFile;
import java.nio.ByteBuffer;

/**
 * Reads AEDAT 3.1: packets that each hold events of one type from one source. From the lowest bit
 * up, a camera's event has a mark of validity, the polarity, 15 bits of y and 15 of x. Then come 31
 * bits of microseconds, whose overflows its packet counts.
 */
final class Aedat3Reader extends BinaryReader {
  private static final int PACKET_HEADER_BYTES = 28;
  private static final int POLARITY_TYPE = 1;
  private static final int EVENT_BYTES = 8;
  private static final int NO_SOURCE = Integer.MIN_VALUE;

  private int source = NO_SOURCE;
  private int eventsLeft;
  private long unusedBytes;
  private long overflowedMicros;

  private Aedat3Reader(StreamedFile file, int start) {
    super(file, start);
  }

  static Recording open(StreamedFile file, TextHeader header) {
    String format = header.find("^#Format:\\s*(.*)");
    if (format != null && !format.equals("RAW")) {
      throw file.origin()
          .error(
              "this AEDAT 3 recording is packed as "
                  + Names.quote(format)
                  + ", and only RAW is read.",
              "Export it as RAW, or as AEDAT 4.");
    }
    if (header.find("^#!AER-DAT(3.1)") != null && header.find("^(#!END-HEADER)") == null) {
      throw file.origin()
          .error(
              "this AEDAT 3.1 recording is cut short or damaged: its header does not end.",
              "Copy or export it again.");
    }
    return new Recording(
        file.origin(),
        "AEDAT 3",
        Recording.Sensor.UNKNOWN,
        () -> new Aedat3Reader(file, header.bytes()));
  }

  @Override
  public boolean next() {
    while (true) {
      while (eventsLeft == 0) {
        cursor.skip(unusedBytes);
        unusedBytes = 0;
        if (cursor.remaining() == 0) {
          return false;
        }
        startPacket();
      }
      eventsLeft--;
      ByteBuffer event = cursor.take(EVENT_BYTES);
      int data = event.getInt();
      int microseconds = event.getInt();
      if ((data & 1) != 0) {
        return found(
            nanos(overflowedMicros | microseconds, NANOS_PER_MICRO),
            data >>> 17,
            data >> 2 & 0x7FFF,
            data >> 1 & 1);
      }
      passOver("events that are marked as invalid", 1);
    }
  }

  private void startPacket() {
    ByteBuffer header = cursor.take(PACKET_HEADER_BYTES);
    int type = header.getShort();
    int from = header.getShort();
    int eventBytes = header.getInt();
    int timeOffset = header.getInt();
    int overflows = header.getInt();
    int capacity = header.getInt();
    int used = header.getInt();
    int valid = header.getInt();
    if ((type | timeOffset | overflows | valid) < 0
        || valid > used
        || used > capacity
        || timeOffset > (long) eventBytes - Integer.BYTES
        || (type == POLARITY_TYPE && eventBytes != EVENT_BYTES)) {
      throw cursor.damaged("the sizes in a packet's header do not agree");
    }
    unusedBytes = (long) capacity * eventBytes;
    cursor.require(unusedBytes);
    if (type != POLARITY_TYPE) {
      passOver("packets of frames, motion and other data", 1);
    } else if (source != NO_SOURCE && from != source) {
      passOver("events of cameras other than source " + source, used);
    } else {
      source = from;
      eventsLeft = used;
      unusedBytes -= (long) used * EVENT_BYTES;
      overflowedMicros = (long) overflows << 31;
    }
  }
}
