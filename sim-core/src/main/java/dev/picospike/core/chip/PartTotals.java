package dev.picospike.core.chip;

import java.math.BigDecimal;
import java.math.MathContext;

/** An area or a power, by the three kinds of part. */
public record PartTotals(double memory, double logic, double network) {
  public static final PartTotals ZERO = new PartTotals(0, 0, 0);

  public double total() {
    return tidy(memory + logic + network);
  }

  public PartTotals plus(PartTotals other) {
    return new PartTotals(memory + other.memory, logic + other.logic, network + other.network);
  }

  public PartTotals times(double factor) {
    return new PartTotals(memory * factor, logic * factor, network * factor);
  }

  /** Returns the parts as a result prints them. */
  public PartTotals tidy() {
    return new PartTotals(tidy(memory), tidy(logic), tidy(network));
  }

  /** Keeps twelve digits, which drops the noise of adding doubles. */
  private static double tidy(double value) {
    return new BigDecimal(value).round(new MathContext(12)).doubleValue();
  }
}
