package dev.picospike.studies.present;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.chip.PartTotals;
import dev.picospike.core.chip.Provenance;
import dev.picospike.core.chip.StaticPower;
import dev.picospike.core.cost.Category;
import dev.picospike.core.cost.Counter;
import dev.picospike.core.machine.Costs;
import dev.picospike.core.machine.Meter;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.timing.Bottleneck;
import dev.picospike.studies.run.RunFacts;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Costs for the terminal. */
public final class CostText {
  /** A narrower range comes from rounding prices to femtojoules. */
  private static final double NOTICEABLE_RANGE = 1e-4;

  private CostText() {}

  /** Takes the score of a run that had a target, or null. */
  static String of(Meter meter, RunFacts.@Nullable FinalScore score) {
    Costs costs = meter.costs();
    NetworkSpec network = meter.network();
    TextTable facts =
        new TextTable("ll")
            .row(
                "Spikes",
                Names.count(costs.count(Counter.SPIKES))
                    + ", at "
                    + TextTable.energy(costs.per(Counter.SPIKES, costs.totalPicojoules()))
                    + " each in all")
            .row(
                "Synaptic events",
                Names.count(costs.count(Counter.SYNAPTIC_EVENTS))
                    + ", at "
                    + TextTable.energy(costs.per(Counter.SYNAPTIC_EVENTS, costs.totalPicojoules()))
                    + " each in all")
            .row(
                "Messages",
                Names.count(costs.count(Counter.MESSAGES))
                    + " over "
                    + Names.count(costs.count(Counter.HOPS))
                    + " hops");
    if (costs.count(Counter.WEIGHT_UPDATES) + costs.count(Counter.BROADCASTS) > 0) {
      facts.row(
          "Learning",
          Names.count(costs.count(Counter.WEIGHT_UPDATES))
              + " weight updates, "
              + Names.count(costs.count(Counter.BROADCASTS))
              + " broadcasts");
    }
    if (score != null) {
      facts.row(
          "Final accuracy",
          TextTable.percent(score.correct())
              + " of the target foreseen in the last tenth of the run, at a log-likelihood of "
              + Numbers.rounded(score.logLikelihood(), 3));
    }
    if (costs.picoseconds() > 0) {
      double all = (double) costs.picoseconds();
      Meter.Limiter limiter = meter.limiters().get(0);
      facts
          .row(
              "Chip time",
              TextTable.time(costs.nanoseconds())
                  + " ("
                  + Names.of(meter.mode())
                  + "): compute "
                  + TextTable.percent(costs.computePicoseconds() / all)
                  + ", stalls "
                  + TextTable.percent(costs.stallPicoseconds() / all)
                  + ", barrier "
                  + TextTable.percent(costs.barrierPicoseconds() / all))
          .row(
              "Limited by",
              (limiter.bottleneck().compareTo(Bottleneck.NEURONS) >= 0
                          && limiter.bottleneck().compareTo(Bottleneck.LEARNING) <= 0
                      ? "the " + Names.of(limiter.bottleneck()) + " of "
                      : "")
                  + limiter.place()
                  + ", in "
                  + TextTable.percent((double) limiter.steps() / costs.steps())
                  + " of steps")
          .row("Mean power", TextTable.power(costs.meanMilliwatts()));
    }
    addHardware(facts, costs, meter.chip().datasheet().areaProvenance() == Provenance.ASSUMED);
    return Names.count(costs.steps())
        + " steps of "
        + Names.count(network.neuronsOnChip())
        + " neurons and "
        + Names.count(network.synapses())
        + " synapses, on "
        + meter.sites().coreCount()
        + (meter.sites().coreCount() == 1 ? " core of " : " cores of ")
        + meter.chip().name()
        + "\n\n"
        + energyTable(costs, 1)
        + "\n"
        + facts;
  }

  private static TextTable addHardware(TextTable facts, Costs costs, boolean areaAssumed) {
    StaticPower power = costs.staticPower();
    return facts
        .row(
            "Static power",
            byPart(power.milliwattsByPart(), "mW", power.provenance() == Provenance.ASSUMED))
        .row("Area", byPart(costs.areaMm2(), "mm2", areaAssumed));
  }

  private static String byPart(PartTotals parts, String unit, boolean assumed) {
    return "%s %s%s: memory %s, logic %s, network %s"
        .formatted(
            Numbers.rounded(parts.total(), 4),
            unit,
            assumed ? " (assumed)" : "",
            Numbers.rounded(parts.memory(), 3),
            Numbers.rounded(parts.logic(), 3),
            Numbers.rounded(parts.network(), 3));
  }

  /** Returns where the energy went, for each of so many samples, and then the chip's size. */
  public static String energy(Costs costs, long samples) {
    return energyTable(costs, samples) + "\n" + addHardware(new TextTable("ll"), costs, false);
  }

  private static String energyTable(Costs costs, long samples) {
    double total = costs.totalPicojoules();
    TextTable table = new TextTable("lrr");
    BiConsumer<String, Double> row =
        (name, picojoules) ->
            table.row(
                name,
                TextTable.energy(picojoules / samples),
                TextTable.percent(picojoules / total));
    for (Category category : Category.values()) {
      if (category.compareTo(Category.NETWORK) <= 0
          || costs.tally().energyPicojoules(category) > 0) {
        row.accept(Names.of(category), costs.tally().energyPicojoules(category));
      }
    }
    row.accept("dynamic energy", costs.dynamicPicojoules());
    row.accept("static energy", costs.staticPicojoules());
    row.accept("total energy", total);
    if (costs.highPicojoules() > costs.lowPicojoules() * (1 + NOTICEABLE_RANGE)) {
      row.accept("low end of its range", costs.lowPicojoules());
      row.accept("high end of its range", costs.highPicojoules());
    }
    row.accept("on assumed prices", costs.picojoules(Provenance.ASSUMED));
    return table.toString();
  }
}
