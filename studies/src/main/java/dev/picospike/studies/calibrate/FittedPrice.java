package dev.picospike.studies.calibrate;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * One fitted figure.
 *
 * @param before on the chip that the fit started from
 * @param low with {@code high}, the 95 % interval; {@code high} is infinite if no run limits it
 * @param confusedWith the prices that can stand in for this one
 */
public record FittedPrice(
    String name,
    double before,
    double value,
    double low,
    double high,
    Status status,
    List<String> confusedWith) {
  /** How well the runs pin a price down. */
  public enum Status {
    DETERMINED,
    /** Other prices can make up for a change in it. */
    CONFUSED,
    /** It is too small a part of every run to show. */
    TOO_SMALL
  }

  /** Returns the sets of prices that the runs cannot tell apart. None lies within another. */
  public static List<List<String>> indistinguishable(List<FittedPrice> prices) {
    List<Set<String>> sets = new ArrayList<>();
    for (FittedPrice price : prices) {
      Set<String> set = new TreeSet<>(price.confusedWith());
      set.add(price.name());
      if (set.size() > 1 && sets.stream().noneMatch(other -> other.containsAll(set))) {
        sets.removeIf(set::containsAll);
        sets.add(set);
      }
    }
    return sets.stream().map(List::copyOf).toList();
  }
}
