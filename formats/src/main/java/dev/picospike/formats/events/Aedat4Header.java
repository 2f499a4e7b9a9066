package dev.picospike.formats.events;

import dev.picospike.formats.text.StreamedFile;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * What an AEDAT 4 file says of itself.
 *
 * @param start where its packets start
 * @param end where they end, and the index starts if there is one
 * @param streams the four letters of each stream's type, by its number
 * @param events the first stream of events, which is the one that is read
 */
record Aedat4Header(
    Compression compression,
    long start,
    long end,
    Map<Integer, String> streams,
    int events,
    Recording.Sensor sensor) {
  static final String EVENTS = "EVTS";
  private static final int MAX_BYTES = 1 << 24;

  /** How each packet is packed. */
  enum Compression {
    NONE,
    LZ4,
    ZSTANDARD
  }

  /** Reads the header, which follows the line that names the version. */
  static Aedat4Header read(StreamedFile file, int offset) {
    try (ByteCursor cursor = new ByteCursor(file, offset)) {
      long length = Integer.toUnsignedLong(cursor.take(Integer.BYTES).getInt());
      cursor.require(length);
      if (length > MAX_BYTES) {
        throw cursor.damaged("its header is longer than the limit of 16 MiB");
      }
      ByteBuffer bytes = ByteBuffer.wrap(cursor.bytes((int) length));
      try {
        return parse(new FlatTable(bytes), cursor, file);
      } catch (IndexOutOfBoundsException | XMLStreamException | NumberFormatException broken) {
        throw cursor.damaged("its header cannot be decoded");
      }
    }
  }

  private static Aedat4Header parse(FlatTable table, ByteCursor cursor, StreamedFile file)
      throws XMLStreamException {
    // Each of the two methods has a second code for its slower, tighter level.
    Compression compression =
        switch (table.int32(0, 0)) {
          case 0 -> Compression.NONE;
          case 1, 2 -> Compression.LZ4;
          case 3, 4 -> Compression.ZSTANDARD;
          default -> throw cursor.damaged("its header names an unknown compression");
        };
    long index = table.int64(1, -1);
    long end = index == -1 ? file.size() : index;
    if (end < cursor.position()) {
      throw cursor.damaged("its header puts the index before the events");
    }
    cursor.require(end - cursor.position());
    NavigableMap<Integer, Map<String, String>> described =
        describe(StandardCharsets.UTF_8.decode(table.vector(2, 1)).toString());
    Map<Integer, String> streams = new TreeMap<>();
    described.forEach((id, keys) -> streams.put(id, keys.getOrDefault("typeIdentifier", "")));
    for (Map.Entry<Integer, Map<String, String>> stream : described.entrySet()) {
      if (EVENTS.equals(streams.get(stream.getKey()))) {
        return new Aedat4Header(
            compression,
            cursor.position(),
            end,
            streams,
            stream.getKey(),
            new Recording.Sensor(
                Integer.parseInt(stream.getValue().getOrDefault("sizeX", "0")),
                Integer.parseInt(stream.getValue().getOrDefault("sizeY", "0"))));
      }
    }
    throw file.origin()
        .error("this AEDAT 4 file has no stream of events.", "Record the camera's events as well.");
  }

  /** Returns each stream's attributes. A stream is a numbered node within the node outInfo. */
  private static NavigableMap<Integer, Map<String, String>> describe(String xml)
      throws XMLStreamException {
    // With no DTD, the text can name no other file and expand no entity.
    if (xml.contains("<!DOCTYPE")) {
      throw new XMLStreamException();
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(xml));
    NavigableMap<Integer, Map<String, String>> streams = new TreeMap<>();
    List<String> path = new ArrayList<>();
    while (reader.hasNext()) {
      int event = reader.next();
      if (event == XMLStreamConstants.END_ELEMENT) {
        path.remove(path.size() - 1);
      } else if (event == XMLStreamConstants.START_ELEMENT) {
        if (reader.getLocalName().equals("attr")
            && path.size() > 2
            && path.get(1).equals("outInfo")) {
          streams
              .computeIfAbsent(Integer.parseInt(path.get(2)), id -> new HashMap<>())
              .putIfAbsent(reader.getAttributeValue(null, "key"), reader.getElementText().strip());
        } else {
          path.add(String.valueOf(reader.getAttributeValue(null, "name")));
        }
      }
    }
    return streams;
  }
}
