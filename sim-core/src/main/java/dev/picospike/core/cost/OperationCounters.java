package dev.picospike.core.cost;

import dev.picospike.core.StateCodec;
import dev.picospike.core.chip.Provenance;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** The ledger's table: a count for each line, in each place and population where it can occur. */
final class OperationCounters {

  private static final int COUNTERS = Counter.values().length;

  private final List<Cell> cells;
  private final long[] totals;
  private final long[] femtojoules;
  private final long[] picoseconds;
  private final int[] timeSlots;
  private final int[] categories;
  private final int[] counters;

  /** This step's counts. */
  final long[] counts;

  /** A line in one place. The broadcaster's lines belong to population -1. */
  record Cell(int site, int population, PricedOperation line) {}

  OperationCounters(List<Cell> cells) {
    this.cells = cells;
    counts = new long[cells.size()];
    totals = new long[counts.length];
    femtojoules = new long[counts.length];
    picoseconds = new long[counts.length];
    timeSlots = new int[counts.length];
    categories = new int[counts.length];
    counters = new int[counts.length];
    for (int i = 0; i < counts.length; i++) {
      PricedOperation line = cells.get(i).line();
      femtojoules[i] = line.price().energyFemtojoules();
      picoseconds[i] = line.price().timePicoseconds();
      timeSlots[i] =
          StepCost.timeSlot(
              cells.get(i).site(), line.stage(), line.price().provenance() == Provenance.ASSUMED);
      categories[i] = line.category().ordinal();
      counters[i] = line.counter() == null ? COUNTERS : line.counter().ordinal();
    }
  }

  /** Returns the time that this step's count in a cell takes. */
  long picoseconds(int cell) {
    return counts[cell] * picoseconds[cell];
  }

  /** Adds this step's counts to a cost and to the totals, and clears them. */
  void close(StepCost cost) {

    for (int i = 0; i < counts.length; i++) {
      long count = counts[i];
      if (count != 0) {
        counts[i] = 0;
        totals[i] += count;
        cost.counts[counters[i]] += count;
        cost.femtojoules[categories[i]] =
            Math.addExact(
                cost.femtojoules[categories[i]], Math.multiplyExact(count, femtojoules[i]));
        cost.busyPicoseconds[timeSlots[i]] += Math.multiplyExact(count, picoseconds[i]);
      }
    }
  }

  /** Returns the totals of the cells that have each key from 0; other keys are left out. */
  List<Tally> tallies(int keys, ToIntFunction<Cell> keyOf) {
    List<Map<String, Tally.Item>> items =
        Stream.<Map<String, Tally.Item>>generate(LinkedHashMap::new).limit(keys).toList();
    for (int i = 0; i < totals.length; i++) {
      int key = keyOf.applyAsInt(cells.get(i));
      if (totals[i] != 0 && key >= 0) {
        items
            .get(key)
            .merge(
                cells.get(i).line().name(),
                new Tally.Item(cells.get(i).line(), totals[i]),
                Tally.Item::plus);
      }
    }
    return items.stream().map(named -> Tally.of(named.values())).toList();
  }

  void state(StateCodec codec) {
    codec.longs(totals);
  }
}
