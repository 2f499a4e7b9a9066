package dev.picospike.loihi.learning;

import dev.picospike.core.InputException;
import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads Loihi's rule language. */
final class FormulaParser {
  private static final int TRACE_MAX = 127;
  private static final int WORD_MAX = 256;
  private static final int MAX_OFFSET = 512;
  private static final int MAX_DIGITS = 9;
  private static final String ITEMS =
      "An item is an integer, 2^k, a gate (x0, y0, u0..u9), a trace (x1, x2, y1, y2, y3, r1), w, t,"
          + " (name+c) or sgn(w+c).";

  private final String text;
  private final Origin origin;
  private int at;

  // The term being read.
  private Term.@Nullable Gate gate;
  private int epochMask;
  private BigInteger mantissa = BigInteger.ONE;
  private long exponent;
  private final List<Factor> factors = new ArrayList<>();

  FormulaParser(String text, Origin origin) {
    this.text = text.replaceAll("\\s", " ");
    this.origin = origin;
  }

  List<Term> terms() {
    List<Term> terms = new ArrayList<>();
    do {
      int sign = sign();
      if (sign == 0 && !terms.isEmpty()) {
        throw error(at, "expected +, - or * here.", "Join items with * and terms with + or -.");
      }
      terms.add(term(sign < 0));
    } while (peek() != 0);
    return terms;
  }

  private Term term(boolean negative) {
    peek();
    int start = at;
    gate = null;
    mantissa = BigInteger.valueOf(negative ? -1 : 1);
    exponent = 0;
    factors.clear();
    do {
      item();
    } while (take('*'));
    if (gate == null) {
      throw error(
          peek() == 0 || peek() == '+' || peek() == '-' ? start : at,
          "this term has no gate.",
          "Multiply it by x0, y0, or u0 to act in every epoch.");
    }
    while (!mantissa.testBit(0)
        && mantissa.abs().compareTo(BigInteger.valueOf(7)) > 0
        && exponent < 8) {
      mantissa = mantissa.shiftRight(1);
      exponent++;
    }
    if (mantissa.bitLength() > 3 || exponent < -7 || exponent > 8) {
      throw error(
          start,
          "this term's constant comes to " + mantissa + " * 2^" + exponent + ".",
          "It must be m * 2^e with m from -8 to 7 and e from -7 to 8.");
    }
    Term term =
        new Term(
            gate, epochMask, mantissa.intValue(), (int) exponent, factors.toArray(Factor[]::new));
    if (term.largestProduct() > 0x1p62 || term.rightShift() >= Long.SIZE) {
      throw error(start, "this term's product is wider than 63 bits.", "Use fewer factors.");
    }
    return term;
  }

  private void item() {
    int sign = sign();
    if (sign != 0 || Character.isDigit(peek())) {
      constant(sign < 0);
      return;
    }
    int start = at;
    if (take('(')) {
      offsetFactor(false);
      return;
    }
    String name = name();
    if (name.equals("sgn")) {
      expect('(');
      offsetFactor(true);
    } else if (name.matches("u[0-9]")) {
      if (gate != null) {
        throw error(
            start,
            "a term has one gate, and this is its second.",
            "Put " + name + " before any x0 or y0.");
      }
      gate = Term.Gate.EPOCH;
      epochMask = (1 << (name.charAt(1) - '0')) - 1;
    } else if (gate == null && (name.equals("x0") || name.equals("y0"))) {
      gate = name.equals("x0") ? Term.Gate.SOURCE : Term.Gate.TARGET;
    } else {
      factors.add(factor(variable(name, start), 0));
    }
  }

  private void constant(boolean negative) {
    int start = at;
    int value = integer();
    if (take('^')) {
      if (value != 2) {
        throw error(start, "only 2 can be raised to a power.", "Write 2^k.");
      }
      exponent += sign() < 0 ? -integer() : integer();
      value = 1;
    }
    mantissa = mantissa.multiply(BigInteger.valueOf(negative ? -value : value));
    if (mantissa.bitLength() > Long.SIZE) {
      throw error(
          start,
          "this term's constant is far too large.",
          "It must be m * 2^e with m from -8 to 7 and e from -7 to 8.");
    }
  }

  private void offsetFactor(boolean signOnly) {
    peek();
    int start = at;
    Variable variable = variable(name(), start);
    if (variable.bits == 1 || (signOnly && variable.isTrace())) {
      throw error(start, signOnly ? "sgn takes w or t." : "a spike takes no offset.", ITEMS);
    }
    int sign = sign();
    int offsetAt = at;
    int offset = sign == 0 ? 0 : sign * integer();
    if (Math.abs(offset) > MAX_OFFSET) {
      throw error(
          offsetAt,
          "this offset is too large.",
          "Give one from -" + MAX_OFFSET + " to " + MAX_OFFSET + ".");
    }
    expect(')');
    factors.add(signOnly ? new Factor(variable, offset, -1, 1) : factor(variable, offset));
  }

  private static Factor factor(Variable variable, int offset) {
    if (variable.bits == 1) {
      return new Factor(variable, 0, 0, 1);
    }
    return variable.isTrace()
        ? new Factor(variable, offset, -TRACE_MAX - 1, TRACE_MAX)
        : new Factor(variable, offset, -WORD_MAX - Math.abs(offset), WORD_MAX + Math.abs(offset));
  }

  private Variable variable(String name, int start) {
    return Arrays.stream(Variable.values())
        .filter(variable -> Names.of(variable).equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                error(
                    start,
                    name.isEmpty()
                        ? "expected an item here."
                        : "there is no variable " + Names.quote(name) + ".",
                    ITEMS));
  }

  private String name() {
    StringBuilder name = new StringBuilder();
    while (Character.isLetter(peek())) {
      name.append(text.charAt(at++));
    }
    while (name.length() > 0 && Character.isDigit(peek())) {
      name.append(text.charAt(at++));
    }
    return name.toString();
  }

  private int integer() {
    peek();
    int start = at;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    if (at == start || at - start > MAX_DIGITS || peek() == '.') {
      throw error(
          start,
          "expected an integer of up to " + MAX_DIGITS + " digits here.",
          "Write a fraction as a power: 3*2^-2 for 0.75.");
    }
    return Integer.parseInt(text.substring(start, at).strip());
  }

  private int sign() {
    return take('-') ? -1 : take('+') ? 1 : 0;
  }

  private void expect(char wanted) {
    if (!take(wanted)) {
      throw error(at, "expected '" + wanted + "' here.", ITEMS);
    }
  }

  private boolean take(char wanted) {
    boolean found = peek() == wanted;
    at += found ? 1 : 0;
    return found;
  }

  /** Skips spaces, and returns the next character or 0 at the end. */
  private char peek() {
    while (at < text.length() && text.charAt(at) == ' ') {
      at++;
    }
    return at < text.length() ? (char) Math.max(1, text.charAt(at)) : 0;
  }

  private InputException error(int place, String cause, String remedy) {
    return origin.error(
        "cannot read the learning rule: "
            + cause
            + "\n  "
            + text
            + "\n  "
            + " ".repeat(place)
            + "^",
        remedy);
  }
}
