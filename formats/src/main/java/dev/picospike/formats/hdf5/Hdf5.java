package dev.picospike.formats.hdf5;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.InputException;
import dev.picospike.core.Limits;
import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.HdfFilterException;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FloatingPoint;
import java.lang.reflect.Array;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An open HDF5 file. It reads numbers of every type that NumPy writes, as doubles. */
public final class Hdf5 {
  private static final byte[] MARK = {(byte) 0x89, 'H', 'D', 'F'};

  /** A value is held several times over while a network is built from it. */
  private static final int BYTES_PER_VALUE = 4 * Double.BYTES;

  private final Group root;
  private final Origin file;
  private long values;

  /** The datasets of one group, by name. */
  public record Datasets(Map<String, Tensor> tensors, Map<String, String> texts) {
    public static final Datasets NONE = new Datasets(Map.of(), Map.of());
  }

  private Hdf5(Group root, Origin file) {
    this.root = root;
    this.file = file;
  }

  public static boolean recognises(byte[] bytes) {
    return bytes.length >= MARK.length
        && Arrays.equals(bytes, 0, MARK.length, MARK, 0, MARK.length);
  }

  /** Opens a file for one reading, and refuses it if it is damaged. */
  public static <T> T read(byte[] bytes, Origin file, Function<Hdf5, T> reading) {
    return guarded(
        file,
        () -> {
          try (HdfFile hdf = HdfFile.fromBytes(bytes)) {
            return reading.apply(new Hdf5(hdf, file));
          }
        });
  }

  /** Calls the library, and turns any failure of it into a refusal of the file. */
  public static <T> T guarded(Origin file, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InputException ours) {
      throw ours;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError broken) {
      // The library trusts the sizes and addresses in a file, and fails in many ways on a damaged
      // one.
      throw file.error("this HDF5 file is cut short or damaged.", "Export or copy it again.");
    }
  }

  public Group root() {
    return root;
  }

  public Origin file() {
    return file;
  }

  /** Reads the datasets that stand in a group, if there is such a group. */
  public Datasets datasets(@Nullable Node group) {
    if (!(group instanceof Group members)) {
      return Datasets.NONE;
    }
    Datasets read = new Datasets(new TreeMap<>(), new TreeMap<>());
    for (Node child : members) {
      if (child instanceof Dataset dataset && !dataset.isEmpty() && dataset.getSize() > 0) {
        values += dataset.getSize();
        Limits.requireHeap(values * BYTES_PER_VALUE, "this network", file);
        try {
          add(dataset, read);
        } catch (HdfFilterException unpacking) {
          throw file.error(
              Names.quote(dataset.getPath())
                  + " is damaged, or has a compression that Picospike cannot unpack, such as szip.",
              "Write it again, with gzip or lzf.");
        }
      }
    }
    return read;
  }

  private void add(Dataset dataset, Datasets read) {
    double[] numbers;
    if (dataset.getDataType() instanceof EnumDataType) {
      numbers = flags(dataset);
    } else if (dataset.getDataType() instanceof FloatingPoint type
        && type.getSize() != Float.BYTES
        && type.getSize() != Double.BYTES) {
      numbers = oddFloats(dataset, type);
    } else if (dataset.isCompound()) {
      numbers = realParts(dataset);
    } else {
      Object data = dataset.isScalar() ? dataset.getData() : dataset.getDataFlat();
      if (dataset.getJavaType() == String.class) {
        read.texts()
            .put(dataset.getName(), String.valueOf(dataset.isScalar() ? data : Array.get(data, 0)));
        return;
      }
      numbers = flat(data);
    }
    read.tensors().put(dataset.getName(), new Tensor(dataset.getDimensions(), numbers));
  }

  /** Flattens a number, or an array of any depth. */
  private static double[] flat(Object data) {
    if (data instanceof Number number) {
      return new double[] {number.doubleValue()};
    }
    if (data instanceof Object[] parts) {
      return Arrays.stream(parts).map(Hdf5::flat).flatMapToDouble(Arrays::stream).toArray();
    }
    return IntStream.range(0, Array.getLength(data))
        .mapToDouble(index -> Array.getDouble(data, index))
        .toArray();
  }

  /** NumPy's booleans are stored as an enumeration of FALSE and TRUE. */
  private double[] flags(Dataset dataset) {
    if (!((EnumDataType) dataset.getDataType())
        .getEnumMapping()
        .equals(Map.of(0, "FALSE", 1, "TRUE"))) {
      throw notNumbers(dataset, "an enumeration");
    }
    return Arrays.stream((String[]) dataset.getDataFlat())
        .mapToDouble(name -> name.equals("TRUE") ? 1 : 0)
        .toArray();
  }

  /** Decodes half and extended precision from the layout of bits that the file declares. */
  private static double[] oddFloats(Dataset dataset, FloatingPoint type) {
    ByteBuffer buffer = ((DatasetBase) dataset).getDataBuffer();
    // Only the x87's 80 bits store the mantissa's leading one.
    boolean impliedOne = type.getMantissaSize() != Long.SIZE;
    double[] numbers = new double[(int) dataset.getSize()];
    byte[] word = new byte[Math.min(type.getSize(), buffer.remaining())];
    for (int i = 0; i < numbers.length; i++) {
      for (int at = 0; at < word.length; at++) {
        word[type.getByteOrder() == ByteOrder.BIG_ENDIAN ? at : word.length - 1 - at] =
            buffer.get();
      }
      BigInteger bits = new BigInteger(1, word);
      int exponent = field(bits, type.getExponentLocation(), type.getExponentSize()).intValue();
      double mantissa =
          Math.scalb(
              field(bits, type.getMantissaLocation(), type.getMantissaSize()).doubleValue(),
              (impliedOne ? 0 : 1) - type.getMantissaSize());
      mantissa += impliedOne && exponent > 0 ? 1 : 0;
      double size =
          exponent == (1 << type.getExponentSize()) - 1
              ? (mantissa == 1 ? Double.POSITIVE_INFINITY : Double.NaN)
              : Math.scalb(mantissa, Math.max(1, exponent) - type.getExponentBias());
      numbers[i] = bits.testBit(type.getSignLocation()) ? -size : size;
    }
    return numbers;
  }

  private static BigInteger field(BigInteger bits, int first, int length) {
    return bits.shiftRight(first).mod(BigInteger.ONE.shiftLeft(length));
  }

  /** NumPy's complex numbers are records of r and i. */
  private double[] realParts(Dataset dataset) {
    if (!(dataset.getData() instanceof Map<?, ?> parts)
        || !parts.keySet().equals(Set.of("r", "i"))) {
      throw notNumbers(dataset, "records");
    }
    if (Arrays.stream(flat(requireNonNull(parts.get("i")))).anyMatch(part -> part != 0)) {
      throw notNumbers(dataset, "complex numbers");
    }
    return flat(requireNonNull(parts.get("r")));
  }

  private InputException notNumbers(Dataset dataset, String what) {
    return file.error(
        Names.quote(dataset.getPath()) + " holds " + what + ".", "Export it as real numbers.");
  }
}
