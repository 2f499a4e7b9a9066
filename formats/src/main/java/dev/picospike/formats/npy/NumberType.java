package dev.picospike.formats.npy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How a number is stored in an array. */
public record NumberType(Kind kind, int bytes, ByteOrder order) {
  private static final Pattern CODE = Pattern.compile("([<>|=])?(b1|[iu][1248]|f[248])");

  /** What the bits mean. */
  public enum Kind {
    BOOLEAN,
    SIGNED,
    UNSIGNED,
    REAL
  }

  /** Reads one of NumPy's codes, such as {@code <i2}. Returns null if it is not a real number's. */
  public static @Nullable NumberType of(String code) {
    Matcher parts = CODE.matcher(code);
    return parts.matches()
        ? new NumberType(
            switch (parts.group(2).charAt(0)) {
              case 'b' -> Kind.BOOLEAN;
              case 'i' -> Kind.SIGNED;
              case 'u' -> Kind.UNSIGNED;
              default -> Kind.REAL;
            },
            parts.group(2).charAt(1) - '0',
            ">".equals(parts.group(1)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
        : null;
  }

  /**
   * Returns the value at an offset, if the kind is not {@code REAL}. An unsigned value that no long
   * holds becomes the largest long, which the caller's check of its range then refuses.
   */
  public long whole(ByteBuffer buffer, int at) {
    long bits = signedBits(buffer, at);
    return switch (kind) {
      case BOOLEAN -> bits == 0 ? 0 : 1;
      case UNSIGNED ->
          bytes < Long.BYTES ? bits & ((1L << (8 * bytes)) - 1) : bits < 0 ? Long.MAX_VALUE : bits;
      default -> bits;
    };
  }

  /** Returns the value at an offset, of any kind. */
  public double real(ByteBuffer buffer, int at) {
    if (kind != Kind.REAL) {
      return (double) whole(buffer, at);
    }
    long bits = signedBits(buffer, at);
    return switch (bytes) {
      case Double.BYTES -> Double.longBitsToDouble(bits);
      case Float.BYTES -> Float.intBitsToFloat((int) bits);
      default -> half((int) bits);
    };
  }

  private long signedBits(ByteBuffer buffer, int at) {
    boolean swap = buffer.order() != order;
    return switch (bytes) {
      case Long.BYTES -> swap ? Long.reverseBytes(buffer.getLong(at)) : buffer.getLong(at);
      case Integer.BYTES -> swap ? Integer.reverseBytes(buffer.getInt(at)) : buffer.getInt(at);
      case Short.BYTES -> swap ? Short.reverseBytes(buffer.getShort(at)) : buffer.getShort(at);
      default -> buffer.get(at);
    };
  }

  /** Decodes IEEE 754's binary16: a sign, 5 bits of exponent and 10 of fraction. */
  private static double half(int bits) {
    int exponent = bits >> 10 & 0x1F;
    int fraction = bits & 0x3FF;
    double size =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 0x1F -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb((double) (0x400 | fraction), exponent - 25);
        };
    return bits < 0 ? -size : size;
  }
}
