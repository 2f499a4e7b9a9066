package dev.picospike.core.chip;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;

/**
 * What each operation costs on a chip, which is all that the ledger knows of it.
 *
 * @param pricesByKind for each of {@link CoreLayout#kinds}, its prices by {@link
 *     Operation#priceName}
 * @param staticMicrowatts of each chip in use
 */
public record Datasheet(
    List<Map<String, Price>> pricesByKind,
    BarrierTable barrier,
    Provenance barrierProvenance,
    long staticMicrowatts,
    Provenance staticProvenance) {
  /** Returns a price outside the cores, or on a core of the default kind. */
  public Price price(Operation operation) {
    return price(operation, "", 0);
  }

  /** Returns a price on a kind of core, in a named unit or, given "", in none. */
  public Price price(Operation operation, String unit, int kindIndex) {
    return requireNonNull(pricesByKind.get(kindIndex).get(operation.priceName(unit)));
  }
}
