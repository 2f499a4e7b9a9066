package dev.picospike.core.chip;

import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.estimators.Technology;
import java.math.BigDecimal;

/** Reads the values that the estimators have models for, and gives the cause for the others. */
final class TechnologyKeys {
  /** Above the usual 1.8 V of the largest node. */
  private static final long MAX_MILLIVOLTS = 2000;

  private TechnologyKeys() {}

  static int node(String text, String name, Origin origin) {
    BigDecimal node = Numbers.decimal(text, name, origin);
    if (node.doubleValue() < Technology.SMALLEST_NODE_NM
        || node.doubleValue() > Technology.LARGEST_NODE_NM) {
      throw origin.error(
          name + " is " + text.strip() + ", a node outside the tables that prices scale by.",
          "Give a node from %s to %s nm."
              .formatted(Technology.SMALLEST_NODE_NM, Technology.LARGEST_NODE_NM));
    }
    return (int)
        Numbers.whole(text, Technology.SMALLEST_NODE_NM, Technology.LARGEST_NODE_NM, name, origin);
  }

  static double volts(String text, String name, Origin origin) {
    double volts = Numbers.decimal(text, name, origin).doubleValue();
    String remedy = "Give a supply above " + Technology.THRESHOLD_VOLTS + " V, and at most 2 V.";
    if (volts <= Technology.THRESHOLD_VOLTS) {
      throw origin.error(
          "%s is %s, which is not above the transistors' threshold of %s V, so gates have no delay"
                  .formatted(name, text.strip(), Technology.THRESHOLD_VOLTS)
              + " that can be modelled.",
          remedy);
    }
    if (volts * 1e3 > MAX_MILLIVOLTS) {
      throw origin.error(
          name + " is " + text.strip() + ", a supply that no node in the tables can bear.", remedy);
    }
    return ChipKeys.thousandths(text, name, origin) / 1e3;
  }

  static double area(String text, String name, Origin origin) {
    return Numbers.real(text, 1e-6, 1e6, name, origin);
  }
}
