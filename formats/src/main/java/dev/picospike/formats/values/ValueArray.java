package dev.picospike.formats.values;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.Limits;
import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Shape;
import dev.picospike.formats.hdf5.Tensor;
import dev.picospike.formats.npy.NpyHeader;
import dev.picospike.formats.npy.NumberType;
import dev.picospike.formats.quantise.LifScaling;
import dev.picospike.formats.text.FileKinds;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.StreamedFile;
import dev.picospike.formats.text.Table;
import dev.picospike.formats.text.Text;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The numbers of a plain .npy array or of a table, in row-major order. */
public record ValueArray(Tensor tensor, Kind kind, boolean isTable, Origin file) {
  static final double MAX_VALUE = 1e9;

  /** A value is a double here, in its frame, and again in what the network is fed. */
  static final int BYTES_PER_VALUE = 24;

  private static final int FRACTION_BITS = 8;

  /** Values keep within so many bits with their fraction, so that sums of products fit a word. */
  private static final int VALUE_BITS = 12;

  private static final int SAMPLED_BYTES = 1 << 16;

  /** How the numbers were stored. */
  public enum Kind {
    WHOLE,
    /** Unsigned bytes, as an image's pixels are. */
    BYTES,
    REAL
  }

  /** Tells an array from spikes and events by the start of its file. */
  public static boolean recognises(StreamedFile file) {
    byte[] head = file.head(SAMPLED_BYTES);
    if (NpyHeader.recognises(head)) {
      return !NpyHeader.read(head, file.size(), file.origin()).isStructured();
    }
    return ValueTables.recognises(head, file.origin());
  }

  public static ValueArray read(Path file, Origin namedAt, InputFiles files) {
    byte[] bytes = files.bytes(file, namedAt);
    Origin origin = Origin.of(file);
    if (!NpyHeader.recognises(bytes) && !Text.isText(bytes)) {
      String kind = FileKinds.nameOf(bytes);
      throw origin.error(
          "this is neither a .npy array nor a table of numbers: it is "
              + (kind == null ? "binary" : kind)
              + ".",
          "Save an image's pixels with numpy.save, or as CSV.");
    }
    return NpyHeader.recognises(bytes)
        ? fromNpy(bytes, origin)
        : ValueTables.read(new Table(Text.decode(bytes, origin), origin), files);
  }

  private static ValueArray fromNpy(byte[] bytes, Origin file) {
    NpyHeader header = NpyHeader.read(bytes, bytes.length, file);
    NumberType type = header.isStructured() ? null : header.fields().get(0).type();
    if (type == null || header.items() == 0) {
      throw file.error(
          "this array " + (type == null ? "does not hold plain numbers." : "is empty."),
          "Save an array of integers or floats.");
    }
    Limits.requireHeap(header.items() * BYTES_PER_VALUE, "this array", file);
    int[] shape = header.shape().stream().mapToInt(Long::intValue).toArray();
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    double[] values = new double[(int) header.items()];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          type.real(
              buffer,
              header.dataOffset()
                  + (header.fortranOrder() ? reversed(i, shape) : i) * type.bytes());
      if (!(Math.abs(values[i]) <= MAX_VALUE)) {
        throw file.error(
            "value " + i + " is " + Numbers.rounded(values[i], 7) + ".",
            "Give finite numbers, within a billion.");
      }
    }
    boolean unsignedBytes = type.kind() == NumberType.Kind.UNSIGNED && type.bytes() == 1;
    return new ValueArray(
        new Tensor(shape, values),
        type.kind() == NumberType.Kind.REAL ? Kind.REAL : unsignedBytes ? Kind.BYTES : Kind.WHOLE,
        false,
        file);
  }

  /** Returns where a value stands if the first index changes fastest. */
  private static int reversed(int index, int[] shape) {
    int rest = index;
    int at = 0;
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      at = at * shape[axis] + rest % shape[axis];
      rest /= shape[axis];
    }
    return at;
  }

  /**
   * Returns the bits after the point that a graded input needs for these, or null if they are
   * spikes.
   */
  public @Nullable Integer fractionBits() {
    double[] values = tensor.values();
    if (Arrays.stream(values).allMatch(value -> value == 0 || value == 1)) {
      return null;
    }
    return switch (kind) {
      case WHOLE -> 0;
      case BYTES -> FRACTION_BITS;
      case REAL -> bitsWithinWord();
    };
  }

  /** Returns the bits that suit all of some arrays, or null if all are spikes. */
  public static @Nullable Integer fractionBits(List<ValueArray> arrays) {
    List<ValueArray> graded =
        arrays.stream().filter(array -> array.fractionBits() != null).toList();
    if (graded.stream().allMatch(array -> array.kind == Kind.WHOLE)) {
      return graded.isEmpty() ? null : 0;
    }
    return graded.stream()
        .mapToInt(array -> array.kind == Kind.BYTES ? FRACTION_BITS : array.bitsWithinWord())
        .min()
        .orElseThrow();
  }

  private int bitsWithinWord() {
    return Math.max(
        0,
        Math.min(
            FRACTION_BITS, VALUE_BITS - 1 - Math.getExponent(LifScaling.largest(tensor.values()))));
  }

  /** Cuts the array into frames, each with a value for every neuron of a population. */
  List<double[]> frames(Population target, Consumer<String> notes) {
    double[] values = tensor.values();
    int size = target.size();
    Shape image = target.shape();
    int[] sides = withoutOnes(tensor.shape());
    boolean channelsLast =
        image != null
            && !endsWith(sides, image.channels(), image.height(), image.width())
            && endsWith(sides, image.height(), image.width(), image.channels());
    if (!channelsLast && !fits(sides, target)) {
      throw file.error(
          "its "
              + (isTable ? "rows and columns, " : "shape, ")
              + Arrays.toString(tensor.shape())
              + ", cannot be frames for '"
              + target.name()
              + "', which has "
              + (image == null ? Names.count(size) + " neurons." : "the shape " + image + "."),
          "Give a value for each neuron, with any frames along the first axis. If it is an event"
              + " recording, it needs a bin, such as --bin 0.001.");
    }
    int channels = channelsLast ? requireNonNull(image).channels() : 1;
    if (channelsLast) {
      notes.accept(file.say("its last axis is taken as the channels."));
    }
    int plane = size / channels;
    return IntStream.range(0, values.length / size)
        .mapToObj(
            frame ->
                IntStream.range(0, size)
                    .mapToDouble(
                        neuron -> values[frame * size + neuron % plane * channels + neuron / plane])
                    .toArray())
        .toList();
  }

  private boolean fits(int[] sides, Population target) {
    Shape image = target.shape();
    if (endsWith(sides, target.size())) {
      return true;
    }
    if (image != null) {
      return endsWith(sides, image.channels(), image.height(), image.width())
          || endsWith(sides, image.channels(), image.plane())
          || endsWith(sides, image.channels() * image.height(), image.width());
    }
    // A list of neurons takes an image of any shape, row by row.
    return IntStream.range(0, sides.length)
        .anyMatch(
            first ->
                Tensor.sizeOf(Arrays.copyOfRange(sides, first, sides.length)) == target.size());
  }

  private static int[] withoutOnes(int[] sides) {
    return Arrays.stream(sides).filter(side -> side != 1).toArray();
  }

  /** Allows one more axis before those of a frame, so that a batch of videos is not run as one. */
  private static boolean endsWith(int[] sides, int... frame) {
    int[] wanted = withoutOnes(frame);
    int extra = sides.length - wanted.length;
    return (extra == 0 || extra == 1)
        && Arrays.equals(sides, extra, sides.length, wanted, 0, wanted.length);
  }
}
