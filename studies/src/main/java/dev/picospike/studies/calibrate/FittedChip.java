package dev.picospike.studies.calibrate;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.ChipSetting;
import dev.picospike.core.chip.Provenance;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes fitted figures into a chip's keys, each with its provenance and its interval. */
final class FittedChip {
  private static final int INVERSIONS = 8;

  private final Chip start;
  private final Origin table;
  private final String fittedTo;
  private final Map<String, String> keys = new LinkedHashMap<>();

  FittedChip(Chip start, Origin table, String tableName, int runs) {
    this.start = start;
    this.table = table;
    fittedTo = "fitted to " + runs + " runs in " + tableName;
    keys.put("name", start.name().replaceAll("-calibrated$", "") + "-calibrated");
    keys.put("description", Names.quote(start.name()) + ", with prices " + fittedTo);
  }

  /** Takes a figure for each of the book's used prices, and perhaps more after them. */
  void setPrices(PriceBook book, List<FittedPrice> fitted) {
    PriceBook.Quantity quantity = book.quantity();
    List<PriceBook.Entry> entries = book.used();
    for (int i = 0; i < entries.size(); i++) {
      keys.put(entries.get(i).section() + quantity.field, decimals(fitted.get(i).value()));
      describe(entries.get(i).section(), fitted.get(i), quantity.unit);
    }
    // With physical scaling a file states a price at the reference design, so find the one that
    // gives the fitted price at this design. With fixed scaling the first round changes nothing.
    for (int round = 0; round < INVERSIONS; round++) {
      Chip chip = build();
      Map<String, String> before = Map.copyOf(keys);
      for (int i = 0; i < entries.size(); i++) {
        PriceBook.Entry entry = entries.get(i);
        double given = quantity.of(entry.givenOn(chip));
        double onChip = quantity.of(entry.on(chip));
        if (onChip > 0 && onChip != given) {
          keys.put(
              entry.section() + quantity.field, decimals(given * fitted.get(i).value() / onChip));
        }
      }
      if (keys.equals(before)) {
        break;
      }
    }
  }

  void setStaticPower(FittedPrice milliwatts) {
    keys.put("static_power.milliwatts", decimals(milliwatts.value()));
    describe("static_power.", milliwatts, "mW");
  }

  void setBarrier(Map<Integer, Long> picosecondsByTiles, FittedPrice factor, FittedPrice added) {
    keys.put(
        "barrier.time_ns",
        picosecondsByTiles.entrySet().stream()
            .map(
                entry ->
                    entry.getKey()
                        + ": "
                        + decimals(factor.value() * entry.getValue() / 1e3 + added.value()))
            .collect(Collectors.joining(", ", "{", "}")));
    describe("barrier.", factor, "times the table of " + Names.quote(start.name()));
    describe("barrier.", added, "ns more");
  }

  /** The first figure of a section sets its provenance: measured only if the runs determine it. */
  private void describe(String section, FittedPrice price, String unit) {
    boolean determined = price.status() == FittedPrice.Status.DETERMINED;
    keys.putIfAbsent(
        section + "provenance", Names.of(determined ? Provenance.MEASURED : Provenance.DERIVED));
    String interval =
        Numbers.rounded(price.low(), 4)
            + (Double.isFinite(price.high())
                ? " to " + Numbers.rounded(price.high(), 4)
                : " or more")
            + " "
            + unit
            + (determined ? "" : " (not determined)");
    keys.put(section + "source", keys.getOrDefault(section + "source", fittedTo) + "; " + interval);
  }

  Chip build() {
    return start.with(
        keys.entrySet().stream()
            .map(key -> new ChipSetting(key.getKey(), key.getValue(), table))
            .toList(),
        table);
  }

  private static String decimals(double value) {
    return BigDecimal.valueOf(value)
        .setScale(3, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }
}
