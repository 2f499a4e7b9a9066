package dev.picospike.studies.calibrate;

import dev.picospike.core.Names;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.CoreKind;
import dev.picospike.core.chip.Operation;
import dev.picospike.core.chip.Price;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The energies or the times of a chip's prices, and which of them a line of a ledger pays. */
final class PriceBook {
  private final Chip chip;
  private final Quantity quantity;

  /** By a price's name, with {@code :KIND} where a kind of core has its own. */
  private final Map<String, Entry> entries = new LinkedHashMap<>();

  private final List<Entry> used = new ArrayList<>();

  /** The two figures of a price. */
  enum Quantity {
    ENERGY("energy_pj", "pJ", Price::energyFemtojoules),
    TIME("time_ns", "ns", Price::timePicoseconds);

    final String field;
    final String unit;

    @SuppressWarnings("ImmutableEnumChecker")
    private final ToLongFunction<Price> thousandths;

    Quantity(String field, String unit, ToLongFunction<Price> thousandths) {
      this.field = field;
      this.unit = unit;
      this.thousandths = thousandths;
    }

    double of(Price price) {
      return (double) thousandths.applyAsLong(price) / 1e3;
    }
  }

  /**
   * One price.
   *
   * @param section its keys in a chip file, up to and with the last dot
   */
  record Entry(String name, String section, Operation operation, String unit, int kindIndex) {
    /** Returns the price as a chip's design makes it. */
    Price on(Chip chip) {
      return chip.datasheet().price(operation, unit, kindIndex);
    }

    Price givenOn(Chip chip) {
      return chip.datasheet().givenPrice(operation, unit, kindIndex);
    }
  }

  PriceBook(Chip chip, Quantity quantity) {
    this.chip = chip;
    this.quantity = quantity;
    List<CoreKind> kinds = chip.cores().kinds();
    for (Operation operation : Operation.values()) {
      for (String unit : chip.datasheet().units(operation)) {
        for (int kind = 0; kind < kinds.size(); kind++) {
          String price = operation.priceName(unit);
          String kindName = kinds.get(kind).name();
          String name = kind == 0 ? price : price + ":" + kindName;
          String section = (kind == 0 ? "" : "kinds." + kindName + ".") + "prices." + price + ".";
          if (chip.settings().containsKey(section + quantity.field)) {
            entries.putIfAbsent(name, new Entry(name, section, operation, unit, kind));
          }
        }
      }
    }
  }

  Quantity quantity() {
    return quantity;
  }

  Set<String> names() {
    return entries.keySet();
  }

  /** Returns the prices that some line has paid so far. Their places number the unknowns. */
  List<Entry> used() {
    return used;
  }

  /** The four hops within a chip are one family: their counts are small, and rise together. */
  List<Unknown> unknowns() {
    List<Unknown> unknowns = new ArrayList<>();
    for (Entry entry : used) {
      boolean hop =
          Operation.HOPS.contains(entry.operation()) && entry.operation() != Operation.HOP_CHIP;
      unknowns.add(
          new Unknown(entry.name(), quantity.of(entry.on(chip)), hop ? "hops" : entry.name()));
    }
    return unknowns;
  }

  /**
   * Returns how many times a line pays each price, by its place in {@link #used}. A narrow weight
   * or a larger memory pays less or more than the price, and counts in that proportion.
   */
  Map<Integer, Double> charges(SimulatedRun.Line line, SimulatedRun run) {
    List<Entry> paid = new ArrayList<>();
    for (String part : line.name().split("\\+", -1)) {
      Entry entry = find(part);
      if (entry != null) {
        paid.add(entry);
      }
    }
    if (paid.isEmpty()) {
      throw run.measurement()
          .origin()
          .error(
              "this run paid for %s, for which the chip %s has no price."
                  .formatted(Names.quote(line.name()), Names.quote(chip.name())),
              "Give --chip the chip that the run was made on, "
                  + Names.quote(run.chipName())
                  + ".");
    }
    double given = 0;
    for (Entry entry : paid) {
      given += run.given(entry.section() + quantity.field);
    }
    double proportion = given > 0 ? line.price() / given : 1;
    Map<Integer, Double> charges = new LinkedHashMap<>();
    for (Entry entry : paid) {
      if (!used.contains(entry)) {
        used.add(entry);
      }
      double onChip = quantity.of(entry.on(chip));
      double unscaled = given > 0 && onChip > 0 ? quantity.of(entry.givenOn(chip)) / onChip : 1;
      charges.merge(used.indexOf(entry), line.count() * proportion * unscaled, Double::sum);
    }
    return charges;
  }

  /** Finds the price behind a name such as {@code input_hop_east:learner/graded}. */
  private @Nullable Entry find(String part) {
    List<String> pieces = Arrays.asList(part.split("[:/]", -1));
    String price = pieces.get(0);
    while (!entries.containsKey(price) && price.contains("_")) {
      price = price.substring(price.indexOf('_') + 1);
    }
    for (String piece : pieces.subList(1, pieces.size())) {
      if (part.contains(":" + piece) && entries.containsKey(price + ":" + piece)) {
        return entries.get(price + ":" + piece);
      }
    }
    return entries.get(price);
  }
}
