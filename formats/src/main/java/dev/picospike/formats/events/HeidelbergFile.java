package dev.picospike.formats.events;

import dev.picospike.core.InputException;
import dev.picospike.core.Limits;
import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.formats.hdf5.Hdf5;
import dev.picospike.formats.npy.NumberType;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.StreamedFile;
import io.jhdf.GlobalHeap;
import io.jhdf.HdfFile;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.VariableLength;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A labelled set of recordings in the HDF5 layout of the Spiking Heidelberg Digits (SHD) and
 * Spiking Speech Commands (SSC). For each sample, {@code spikes/times} has a list of seconds,
 * {@code spikes/units} a list of channels, and {@code labels} a class. Samples are read one at a
 * time.
 */
public final class HeidelbergFile implements AutoCloseable {
  private static final int MAX_SAMPLES = 10_000_000;

  /** An entry of a ragged data set: the list's length, its heap's address, and its place there. */
  private static final int ENTRY_BYTES = 16;

  private final HdfFile hdf;
  private final Origin origin;
  private final Column times;
  private final Column units;
  private final Column labels;

  /** A data set's entries, and the type of the numbers in them or behind them. */
  private record Column(ByteBuffer entries, NumberType type, int size) {}

  private HeidelbergFile(HdfFile hdf, Origin origin) {
    this.hdf = hdf;
    this.origin = origin;
    if (!isHeidelberg(hdf)) {
      throw origin.error(
          "this is not a labelled set of recordings: it is " + kindOf(hdf) + ".",
          "Give an SHD or SSC file, or a folder laid out as FOLDER/LABEL/RECORDING.");
    }
    times = column("spikes/times", true);
    units = column("spikes/units", true);
    labels = column("labels", false);
    if (times.size() != labels.size() || units.size() != labels.size()) {
      throw origin.error(
          "it has "
              + Names.count(labels.size())
              + " labels, for "
              + Names.count(times.size())
              + " lists of times and "
              + Names.count(units.size())
              + " lists of units.",
          "Give each sample one of each.");
    }
  }

  /** Returns whether a file is HDF5, and has the group that holds such a set's spikes. */
  public static boolean recognises(Path path, Origin namedAt, InputFiles files) {
    if (!Hdf5.recognises(files.stream(path, namedAt).head(Long.BYTES))) {
      return false;
    }
    try (HdfFile hdf = openHdf(path, namedAt, files)) {
      return Hdf5.guarded(Origin.of(path), () -> isHeidelberg(hdf));
    }
  }

  public static HeidelbergFile open(Path path, Origin namedAt, InputFiles files) {
    if (!Hdf5.recognises(files.stream(path, namedAt).head(Long.BYTES))) {
      throw Origin.of(path)
          .error(
              "this is one file, and not an HDF5 file of labelled recordings.",
              "Give an SHD or SSC file, or a folder laid out as FOLDER/LABEL/RECORDING.");
    }
    HdfFile hdf = openHdf(path, namedAt, files);
    try {
      return Hdf5.guarded(Origin.of(path), () -> new HeidelbergFile(hdf, Origin.of(path)));
    } catch (InputException refused) {
      hdf.close();
      throw refused;
    }
  }

  /** Says what an HDF5 file is that was given in place of a single recording. */
  static InputException notOneRecording(Path path, Origin namedAt, InputFiles files) {
    Origin origin = Origin.of(path);
    try (HdfFile hdf = openHdf(path, namedAt, files)) {
      return Hdf5.guarded(
          origin,
          () ->
              isHeidelberg(hdf)
                  ? origin.error(
                      "this is a whole labelled set of recordings, as SHD and SSC are.",
                      "Give it to picospike evaluate, after --samples.")
                  : RecordingFiles.unknown(origin, kindOf(hdf)));
    }
  }

  private static HdfFile openHdf(Path path, Origin namedAt, InputFiles files) {
    StreamedFile file = files.stream(path, namedAt);
    Path plain = file.plainPath();
    return Hdf5.guarded(
        file.origin(),
        () -> plain != null ? new HdfFile(plain) : HdfFile.fromBytes(files.bytes(path, namedAt)));
  }

  private static boolean isHeidelberg(HdfFile hdf) {
    return hdf.getChildren().get("spikes") instanceof Group;
  }

  private static String kindOf(HdfFile hdf) {
    for (String name : hdf.getChildren().keySet()) {
      String kind =
          switch (name) {
            case "node" -> "a NIR graph, which is a network";
            case "nodes" -> "NIRData, the activity that was recorded from a NIR graph";
            case "layer" -> "a netx network";
            case "CD" -> "a recording in Prophesee's HDF5 format";
            default -> null;
          };
      if (kind != null) {
        return kind;
      }
    }
    return "an HDF5 file that holds " + Names.quote(String.join(", ", hdf.getChildren().keySet()));
  }

  private Column column(String path, boolean ragged) {
    Node node = hdf;
    for (String name : path.split("/", -1)) {
      node = node instanceof Group group ? group.getChildren().get(name) : null;
    }
    if (node instanceof DatasetBase data && data.getDimensions().length == 1) {
      DataType stored = data.getDataType();
      NumberType type =
          !ragged
              ? typeOf(stored)
              : stored instanceof VariableLength list
                      && !list.isVariableLengthString()
                      && list.getSize() == ENTRY_BYTES
                  ? typeOf(list.getParent())
                  : null;
      Limits.require(data.getSize(), MAX_SAMPLES, "samples", origin);
      if (type != null && data.getSize() > 0) {
        ByteBuffer entries = data.getDataBuffer().slice().order(ByteOrder.LITTLE_ENDIAN);
        int size = (int) data.getSize();
        return new Column(entries.limit(size * stored.getSize()), type, size);
      }
    }
    throw origin.error(
        "it has no data set '"
            + path
            + "' with "
            + (ragged ? "a list of numbers" : "a number")
            + " for each sample.",
        "Lay it out as SHD is: spikes/times, spikes/units and labels.");
  }

  private static @Nullable NumberType typeOf(DataType type) {
    if (type instanceof FixedPoint whole) {
      return typeOf(whole.getByteOrder(), whole.isSigned() ? "i" : "u", type.getSize());
    }
    return type instanceof FloatingPoint real
        ? typeOf(real.getByteOrder(), "f", type.getSize())
        : null;
  }

  private static @Nullable NumberType typeOf(ByteOrder order, String kind, int bytes) {
    return NumberType.of((order == ByteOrder.BIG_ENDIAN ? ">" : "<") + kind + bytes);
  }

  public int size() {
    return labels.size();
  }

  public int label(int sample) {
    return whole(labels.type(), labels.entries(), sample, "label", sample);
  }

  /** Reads one sample. Threads may call it at once. */
  public synchronized Recording recording(int sample) {
    Origin place = Origin.of(origin.file() + ", sample " + sample);
    ByteBuffer seconds = Hdf5.guarded(origin, () -> listOf(times, sample));
    ByteBuffer channels = Hdf5.guarded(origin, () -> listOf(units, sample));
    int count = seconds.limit() / times.type().bytes();
    if (channels.limit() / units.type().bytes() != count) {
      throw place.error(
          "its lists of times and of units differ in length.", "Give each spike one of each.");
    }
    return new Recording(
        place,
        "SHD",
        Recording.Sensor.LINE,
        () ->
            new EventReader(place) {
              @Override
              public boolean next() {
                int at = (int) number();
                return at < count
                    && found(
                        nanos(
                            times.type().real(seconds, at * times.type().bytes()),
                            Columns.NANOS_PER_SECOND),
                        whole(units.type(), channels, at, "unit", sample),
                        0,
                        0);
              }

              @Override
              public void close() {}
            });
  }

  private ByteBuffer listOf(Column column, int sample) {
    int at = sample * ENTRY_BYTES;
    int length = column.entries().getInt(at);
    return length == 0
        ? ByteBuffer.allocate(0)
        : new GlobalHeap(hdf.getHdfBackingStorage(), column.entries().getLong(at + 4))
            .getObjectData(column.entries().getInt(at + 12))
            .slice()
            .limit(Math.multiplyExact(length, column.type().bytes()));
  }

  private int whole(NumberType type, ByteBuffer values, int index, String what, int sample) {
    double value = type.real(values, index * type.bytes());
    if (value < 0 || value != (int) value) {
      throw origin.error(
          "sample " + sample + " has the " + what + " " + value + ".",
          "Give a whole number from 0 up.");
    }
    return (int) value;
  }

  @Override
  public void close() {
    hdf.close();
  }
}
