package dev.picospike.formats.npy;

import dev.picospike.core.Limits;
import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.formats.text.Node;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a .npy file says of its array, checked against the file's length.
 *
 * @param fields the parts of an item, without padding; a plain array has one, with no name
 * @param fortranOrder whether the first index changes fastest
 * @param dataOffset where in the file the first item starts
 */
public record NpyHeader(
    List<Field> fields, int itemBytes, List<Long> shape, boolean fortranOrder, int dataOffset) {
  /** The most of a file that its header may take. */
  public static final int MAX_BYTES = 1 << 16;

  private static final String MARK = "\u0093NUMPY";
  private static final int MAX_ITEM_BYTES = 1 << 16;
  private static final Pattern SIZED = Pattern.compile("[<>|=]?([A-Za-z])(\\d{1,5})(\\[\\w+])?");

  /**
   * One part of an item.
   *
   * @param code its type as NumPy writes it, for messages
   * @param type null if it is not a single real number
   */
  public record Field(String name, String code, @Nullable NumberType type, int offset) {}

  public static boolean recognises(byte[] head) {
    return head.length >= MARK.length()
        && new String(head, 0, MARK.length(), StandardCharsets.ISO_8859_1).equals(MARK);
  }

  /**
   * Reads a header.
   *
   * @param head the file's first {@link #MAX_BYTES} bytes, or more, or all of them
   */
  public static NpyHeader read(byte[] head, long fileBytes, Origin file) {
    if (!recognises(head) || head.length < 12 || head[6] < 1 || head[6] > 3) {
      throw PythonLiteral.damaged(file);
    }
    ByteBuffer bytes = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN);
    int start = head[6] == 1 ? 10 : 12;
    int length = head[6] == 1 ? bytes.getChar(8) : bytes.getInt(8);
    if (length < 0
        || length > Math.min(head.length, MAX_BYTES) - start
        || !(PythonLiteral.parse(new String(head, start, length, StandardCharsets.UTF_8), file)
            instanceof Node.Mapping keys)
        || !(keys.entries().get("fortran_order") instanceof Node.Scalar fortran)) {
      throw PythonLiteral.damaged(file);
    }
    List<Field> fields = new ArrayList<>();
    int itemBytes = addFields("", keys.entries().get("descr"), 0, fields, file);
    NpyHeader header =
        new NpyHeader(
            List.copyOf(fields),
            itemBytes,
            sizes(keys.entries().get("shape"), file),
            fortran.text().equals("True"),
            start + length);
    header.checkLength(fileBytes, file);
    return header;
  }

  public long items() {
    return product(shape);
  }

  public boolean isStructured() {
    return fields.size() != 1 || !fields.get(0).name().isEmpty();
  }

  private void checkLength(long fileBytes, Origin file) {
    long held = fileBytes - dataOffset;
    long needed = product(List.of(items(), (long) itemBytes));
    if (needed != held) {
      throw file.error(
          "its header promises "
              + Names.count(needed)
              + " bytes of data, and "
              + Names.count(held)
              + " follow"
              + (held < needed ? ", so it is cut short." : "."),
          "Copy it again, or write one array with numpy.save.");
    }
  }

  /** Adds the fields of a type that starts at an offset, and returns the offset after it. */
  private static int addFields(
      String name, @Nullable Node type, int offset, List<Field> fields, Origin file) {
    if (type instanceof Node.Scalar code) {
      if (!code.text().startsWith("|V") || !name.isEmpty()) {
        fields.add(new Field(name, code.text(), NumberType.of(code.text()), offset));
      }
      return offset + sizeOf(code.text(), file);
    }
    if (!(type instanceof Node.Sequence members)) {
      throw PythonLiteral.damaged(file);
    }
    long end = offset;
    for (Node member : members.items()) {
      if (!(member instanceof Node.Sequence parts) || parts.items().size() < 2) {
        throw PythonLiteral.damaged(file);
      }
      String inner = (name.isEmpty() ? "" : name + ".") + nameOf(parts.items().get(0), file);
      Node innerType = parts.items().get(1);
      if (parts.items().size() == 2) {
        end = addFields(inner, innerType, (int) end, fields, file);
      } else {
        fields.add(new Field(inner, "an array", null, (int) end));
        long each = addFields(inner, innerType, 0, new ArrayList<>(), file);
        end += each * Math.min(MAX_ITEM_BYTES + 1, product(sizes(parts.items().get(2), file)));
      }
      Limits.require(end, MAX_ITEM_BYTES, "bytes in one item", file);
    }
    return (int) end;
  }

  /** A field with a title is named by a pair: the title, then the name. */
  private static String nameOf(Node name, Origin file) {
    Node last =
        name instanceof Node.Sequence pair && pair.items().size() == 2 ? pair.items().get(1) : name;
    if (last instanceof Node.Scalar scalar) {
      return scalar.text();
    }
    throw PythonLiteral.damaged(file);
  }

  private static int sizeOf(String code, Origin file) {
    if (code.startsWith("|O")) {
      throw file.error(
          "this NumPy array holds pickled Python objects, which are never read.",
          "Save an array of numbers.");
    }
    Matcher sized = SIZED.matcher(code);
    if (!sized.matches()) {
      throw PythonLiteral.damaged(file);
    }
    return Integer.parseInt(sized.group(2)) * (sized.group(1).equals("U") ? 4 : 1);
  }

  private static List<Long> sizes(@Nullable Node tuple, Origin file) {
    if (!(tuple instanceof Node.Sequence sizes)) {
      throw PythonLiteral.damaged(file);
    }
    List<Long> values = new ArrayList<>();
    for (Node size : sizes.items()) {
      // Python 2 ended a long number with L.
      if (!(size instanceof Node.Scalar digits) || !digits.text().matches("\\d{1,18}L?")) {
        throw PythonLiteral.damaged(file);
      }
      values.add(Long.parseLong(digits.text().replace("L", "")));
    }
    return List.copyOf(values);
  }

  /** Multiplies, and stops at the largest long. */
  private static long product(List<Long> factors) {
    return factors.stream()
        .reduce(1L, (a, b) -> b != 0 && a > Long.MAX_VALUE / b ? Long.MAX_VALUE : a * b);
  }
}
