package dev.picospike.formats.events;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.formats.npy.NpyHeader;
import dev.picospike.formats.npy.NumberType;
import dev.picospike.formats.text.Header;
import dev.picospike.formats.text.StreamedFile;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a structured NumPy array with the fields t, x, y and p, as tonic makes them. */
final class NpyReader extends BinaryReader {
  private final int itemBytes;
  private final long unitNanos;
  private final Part time;
  private final Part column;
  private final @Nullable Part row;
  private final @Nullable Part sign;

  private record Part(String name, NumberType type, int offset) {
    boolean isReal() {
      return type.kind() == NumberType.Kind.REAL;
    }
  }

  private NpyReader(StreamedFile file, NpyHeader header, Columns columns, long unitNanos) {
    super(file, header.dataOffset());
    this.unitNanos = unitNanos;
    itemBytes = header.itemBytes();
    time = part(header, columns.time(), file.origin());
    column = part(header, columns.x(), file.origin());
    row = columns.y() < 0 ? null : part(header, columns.y(), file.origin());
    sign = columns.polarity() < 0 ? null : part(header, columns.polarity(), file.origin());
  }

  static Recording open(StreamedFile file, Consumer<String> notes) {
    Origin origin = file.origin();
    NpyHeader header = NpyHeader.read(file.head(NpyHeader.MAX_BYTES), file.size(), origin);
    if (!header.isStructured()) {
      throw origin.error(
          "this is a plain NumPy array of shape "
              + header.shape()
              + ", which does not say what its columns are.",
          "Save events as a structured array with the fields t, x, y and p, as tonic does.");
    }
    if (header.shape().stream().filter(side -> side > 1).count() > 1) {
      throw origin.error(
          "this array has the shape " + header.shape() + ", and a recording is one list of events.",
          "Save each recording by itself.");
    }
    List<String> names =
        header.fields().stream().map(field -> Header.normal(field.name())).toList();
    Columns columns = Columns.of(names, false, origin);
    for (int field = 0; field < names.size(); field++) {
      if (Columns.NAMES.contains(names.get(field))) {
        part(header, field, origin);
      } else {
        notes.accept(origin.say("the field " + Names.quote(names.get(field)) + " is not read."));
      }
    }
    Part time = part(header, columns.time(), origin);
    // Whole microseconds are tonic's own unit, and call for no remark.
    long unitNanos =
        columns.unitNanos(
            () -> time.isReal() && hasFractions(file, header, time),
            time.isReal() ? notes : note -> {});
    return new Recording(
        origin,
        "NumPy",
        columns.y() < 0 ? Recording.Sensor.LINE : Recording.Sensor.UNKNOWN,
        () -> new NpyReader(file, header, columns, unitNanos));
  }

  private static Part part(NpyHeader header, int index, Origin origin) {
    NpyHeader.Field field = header.fields().get(index);
    NumberType type = field.type();
    if (type == null) {
      throw origin.error(
          "the field "
              + Names.quote(field.name())
              + " has the type "
              + Names.quote(field.code())
              + ", which is not a number.",
          "Save it as integers or floats.");
    }
    return new Part(field.name(), type, field.offset());
  }

  private static boolean hasFractions(StreamedFile file, NpyHeader header, Part time) {
    try (ByteCursor items = new ByteCursor(file, header.dataOffset())) {
      for (; items.remaining() > 0; items.skip(header.itemBytes())) {
        ByteBuffer item = items.take(header.itemBytes());
        if (time.type().real(item, item.position() + time.offset()) % 1 != 0) {
          return true;
        }
      }
      return false;
    }
  }

  @Override
  public boolean next() {
    if (cursor.remaining() == 0) {
      return false;
    }
    ByteBuffer item = cursor.take(itemBytes);
    int at = item.position();
    item.position(at + itemBytes);
    return found(
        time.isReal()
            ? nanos(time.type().real(item, at + time.offset()), unitNanos)
            : nanos(time.type().whole(item, at + time.offset()), unitNanos),
        whole(column, item, at, 0, Integer.MAX_VALUE),
        row == null ? 0 : whole(row, item, at, 0, Integer.MAX_VALUE),
        sign == null ? 0 : Math.max(0, whole(sign, item, at, -1, 1)));
  }

  private int whole(Part part, ByteBuffer item, int at, int min, int max) {
    double value = part.type().real(item, at + part.offset());
    if (!(value >= min && value <= max) || value != Math.rint(value)) {
      throw origin()
          .error(
              "event "
                  + Names.count(number() + 1)
                  + " has "
                  + part.name()
                  + " = "
                  + Numbers.rounded(value, 9)
                  + ".",
              "Give a whole number from " + min + (max == 1 ? " to 1." : " up."));
    }
    return (int) value;
  }
}
