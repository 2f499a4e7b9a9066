package dev.picospike.core.cost;

import dev.picospike.core.StateCodec;
import dev.picospike.core.chip.Provenance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The ledger's table: a count for each line, in each place and population where it can occur. */
final class OperationCounters {

  private static final int COUNTERS = Counter.values().length;

  private final List<PlacedOperation> cells;
  private final long[] totals;
  private final long[] picoseconds;

  // Many cells share a line, so a step's energy is worked out once for each line.
  private final int[] lineOfCell;
  private final long[] lineCounts;
  private final long[] lineFemtojoules;
  private final int[] lineCategories;
  private final int[] lineCounters;

  // The cells that keep a core busy, and where in a step's cost their time goes.
  private final int[] timedCells;
  private final int[] timeSlots;

  /** This step's counts. */
  final long[] counts;

  /**
   * A priced operation, with the site and the population that pay for it. Each has one cell of the
   * table. The broadcaster's belong to population -1.
   */
  record PlacedOperation(int site, int population, PricedOperation line) {}

  OperationCounters(List<PlacedOperation> cells) {
    this.cells = cells;
    counts = new long[cells.size()];
    totals = new long[counts.length];
    picoseconds = new long[counts.length];
    lineOfCell = new int[counts.length];
    IdentityHashMap<PricedOperation, Integer> numbers = new IdentityHashMap<>();
    List<PricedOperation> lines = new ArrayList<>();
    for (int i = 0; i < counts.length; i++) {
      PricedOperation line = cells.get(i).line();
      picoseconds[i] = line.price().timePicoseconds();
      if (numbers.putIfAbsent(line, lines.size()) == null) {
        lines.add(line);
      }
      lineOfCell[i] = numbers.getOrDefault(line, 0);
    }
    lineCounts = new long[lines.size()];
    lineFemtojoules = lines.stream().mapToLong(line -> line.price().energyFemtojoules()).toArray();
    lineCategories = lines.stream().mapToInt(line -> line.category().ordinal()).toArray();
    lineCounters =
        lines.stream()
            .mapToInt(line -> line.counter() == null ? COUNTERS : line.counter().ordinal())
            .toArray();
    timedCells =
        IntStream.range(0, counts.length)
            .filter(i -> picoseconds[i] > 0 && cells.get(i).line().stage() != Stage.NONE)
            .toArray();
    timeSlots =
        Arrays.stream(timedCells)
            .mapToObj(cells::get)
            .mapToInt(
                cell ->
                    StepCost.timeSlot(
                        cell.site(),
                        cell.line().stage(),
                        cell.line().price().provenance() == Provenance.ASSUMED))
            .toArray();
  }

  /** Returns the time that this step's count in a cell takes. */
  long picoseconds(int cell) {
    return counts[cell] * picoseconds[cell];
  }

  /** Adds this step's counts to a cost and to the totals, and clears them. */
  void close(StepCost cost) {
    long[] busy = cost.busyPicoseconds;
    for (int i = 0; i < timedCells.length; i++) {
      busy[timeSlots[i]] += Math.multiplyExact(counts[timedCells[i]], picoseconds[timedCells[i]]);
    }
    for (int i = 0; i < counts.length; i++) {
      lineCounts[lineOfCell[i]] += counts[i];
    }
    for (int i = 0; i < counts.length; i++) {
      totals[i] += counts[i];
    }
    Arrays.fill(counts, 0);
    for (int line = 0; line < lineCounts.length; line++) {
      long count = lineCounts[line];
      lineCounts[line] = 0;
      cost.counts[lineCounters[line]] += count;
      cost.femtojoules[lineCategories[line]] =
          Math.addExact(
              cost.femtojoules[lineCategories[line]],
              Math.multiplyExact(count, lineFemtojoules[line]));
    }
  }

  /** Returns the totals of the cells that have each key from 0; other keys are left out. */
  List<Tally> tallies(int keys, ToIntFunction<PlacedOperation> keyOf) {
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
