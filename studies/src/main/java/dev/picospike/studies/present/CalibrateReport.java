package dev.picospike.studies.present;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.chip.Datasheet;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.calibrate.CalibrateResult;
import dev.picospike.studies.calibrate.CalibrateResult.Agreement;
import dev.picospike.studies.calibrate.Calibration;
import dev.picospike.studies.calibrate.FittedPrice;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.table.RowWriter;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Presents a calibration: each price with its interval, and the error on runs left out. */
public final class CalibrateReport {
  private static final int DIGITS = 4;

  private final CalibrateResult result;
  private final List<Side> sides;

  /** The energies or the times. */
  private record Side(
      String name,
      String unit,
      List<FittedPrice> prices,
      Function<CalibrateResult.Run, Agreement> agreement) {
    String unitOf(FittedPrice price) {
      return switch (price.name()) {
        case Calibration.STATIC_POWER -> "mW";
        case Calibration.BARRIER_FACTOR -> "times";
        default -> unit;
      };
    }
  }

  private CalibrateReport(CalibrateResult result) {
    this.result = result;
    Side energy =
        new Side("energy", "pJ", result.energies(), CalibrateResult.Run::energyPicojoules);
    Side time = new Side("time", "ns", result.times(), CalibrateResult.Run::timeNanoseconds);
    sides = result.times().isEmpty() ? List.of(energy) : List.of(energy, time);
  }

  /** Takes the name of the chip file that was written, or null. */
  public static Outcome of(CalibrateResult result, @Nullable String output, Job job) {
    CalibrateReport report = new CalibrateReport(result);
    job.table("prices.csv", report::prices);
    job.table("runs.csv", report::runs);
    return new Outcome(
        report.summary(),
        report.text() + (output == null ? "" : "\nThe fitted chip is in " + output + "\n"));
  }

  private CalibrateResult.Errors fitted(Side side) {
    return result.errors(run -> side.agreement().apply(run).fittedError());
  }

  private CalibrateResult.Errors leftOut(Side side) {
    return result.errors(run -> side.agreement().apply(run).leftOutError());
  }

  private Node.Mapping summary() {
    Datasheet sheet = result.chip().datasheet();
    Node.Mapping summary =
        new Node.Mapping().put("chip", result.chip().name()).put("runs", result.runs().size());
    for (Side side : sides) {
      Node.Mapping prices = new Node.Mapping();
      for (FittedPrice price : side.prices()) {
        prices.put(
            price.name(),
            new Node.Mapping()
                .put("value", price.value())
                .put("low", price.low())
                .put("high", price.high())
                .put("before", price.before())
                .put("unit", side.unitOf(price))
                .put("status", Names.of(price.status())));
      }
      summary.put(
          side.name(),
          new Node.Mapping()
              .put("prices", prices)
              .put("fitted_error", errors(fitted(side)))
              .put("left_out_error", errors(leftOut(side)))
              .put(
                  "indistinguishable",
                  Node.list(
                      FittedPrice.indistinguishable(side.prices()).stream()
                          .map(CalibrateReport::names))));
    }
    summary.put("unused_prices", names(result.unusedPrices()));
    return ResolvedSettings.add(
        result.chip(), CostSummary.addHardware(summary, sheet.areaMm2(), sheet.staticPower()));
  }

  private static Node names(List<String> names) {
    return Node.list(names.stream().map(Node::of));
  }

  private static Node errors(CalibrateResult.Errors errors) {
    return new Node.Mapping().put("rms", errors.rootMeanSquare()).put("worst", errors.worst());
  }

  private void prices(RowWriter rows) {
    rows.row("price", "unit", "before", "value", "low", "high", "status", "confused_with");
    for (Side side : sides) {
      for (FittedPrice price : side.prices()) {
        rows.text(price.name())
            .text(side.unitOf(price))
            .real(price.before())
            .real(price.value())
            .real(price.low())
            .real(Double.isFinite(price.high()) ? price.high() : Double.NaN)
            .text(Names.of(price.status()))
            .text(String.join(" ", price.confusedWith()))
            .endRow();
      }
    }
  }

  private void runs(RowWriter rows) {
    rows.row(
        "result",
        "energy_pj",
        "fitted_energy_pj",
        "left_out_energy_pj",
        "time_ns",
        "fitted_time_ns",
        "left_out_time_ns");
    for (CalibrateResult.Run run : result.runs()) {
      rows.text(run.result());
      for (Agreement figure : List.of(run.energyPicojoules(), run.timeNanoseconds())) {
        rows.real(figure.measured()).real(figure.fitted()).real(figure.leftOut());
      }
      rows.endRow();
    }
  }

  private String text() {
    StringBuilder text = new StringBuilder("Prices fitted to " + result.runs().size() + " runs\n");
    TextTable errors = new TextTable("lrrrr").row("error", "fitted", "worst", "left out", "worst");
    for (Side side : sides) {
      text.append('\n').append(table(side));
      for (List<String> group : FittedPrice.indistinguishable(side.prices())) {
        text.append("  The runs cannot tell apart: ").append(String.join(", ", group)).append('\n');
      }
      errors.row(
          side.name(),
          TextTable.percent(fitted(side).rootMeanSquare()),
          TextTable.percent(fitted(side).worst()),
          TextTable.percent(leftOut(side).rootMeanSquare()),
          TextTable.percent(leftOut(side).worst()));
    }
    text.append('\n').append(errors);
    if (!result.unusedPrices().isEmpty()) {
      text.append("\nNo run paid these, so they stay as they were: ")
          .append(String.join(", ", result.unusedPrices()))
          .append('\n');
    }
    return text.toString();
  }

  private static TextTable table(Side side) {
    TextTable table =
        new TextTable("lrrlll").row(side.name(), "before", "fitted", "", "95 % interval");
    for (FittedPrice price : side.prices()) {
      table.row(
          price.name(),
          number(price.before()),
          number(price.value()),
          side.unitOf(price),
          number(price.low())
              + (Double.isFinite(price.high()) ? " to " + number(price.high()) : " or more"),
          switch (price.status()) {
            case DETERMINED -> "";
            case CONFUSED -> "others can stand in for it";
            case TOO_SMALL -> "too small a part to show";
          });
    }
    return table;
  }

  /** A chip file keeps three decimals. */
  private static String number(double value) {
    return Numbers.rounded(Math.rint(value * 1e3) / 1e3, DIGITS);
  }
}
