package dev.picospike.studies.present;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.Datasheet;
import dev.picospike.core.chip.Operation;
import dev.picospike.core.chip.PartTotals;
import dev.picospike.core.chip.Price;
import dev.picospike.core.chip.Scaling;
import dev.picospike.core.chip.StaticPower;
import dev.picospike.estimators.Technology;
import dev.picospike.formats.chip.ChipFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.job.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Presents a chip: its file, and then as comments each price, its parts and the rule. */
public final class DatasheetReport {
  private static final String PHYSICAL_RULE =
      """
      Rule: the figures in the file above are given for the reference design. Under each price are
      the actions that the estimators explain. The rest of the price may grow with them or stay as
      it is, which gives the range; the price is the geometric mean of the two. Area and static
      power go in proportion to the estimates. The range leaves out the error of the given figures.
      """;
  private static final String FIXED_RULE =
      """
      Rule: prices, times and static power are fixed, as given in the file above. Only the area
      follows the design, in proportion to the estimates. Under each price are the actions that
      the estimators explain at the reference design. On loihi-like the prices follow them.
      """;
  private static final int DIGITS = 4;

  private final Chip chip;
  private final Datasheet sheet;
  private final List<Line> lines = new ArrayList<>();

  /** A price, under the name that a run gives it. */
  private record Line(String name, Price price, Price given, List<Datasheet.Term> terms) {}

  private DatasheetReport(Chip chip) {
    this.chip = chip;
    sheet = chip.datasheet();
    for (Operation operation : Operation.values()) {
      for (String unit : sheet.units(operation)) {
        // A named synapse unit has one price for all three kinds of connection.
        if (lines.stream().noneMatch(line -> line.name().equals(operation.priceName(unit)))) {
          addLines(operation, unit);
        }
      }
    }
  }

  private void addLines(Operation operation, String unit) {
    for (int kind = 0; kind < chip.cores().kinds().size(); kind++) {
      Price price = sheet.price(operation, unit, kind);
      if (kind == 0 || !price.equals(sheet.price(operation, unit, 0))) {
        lines.add(
            new Line(
                operation.priceName(unit)
                    + (kind == 0 ? "" : ":" + chip.cores().kinds().get(kind).name()),
                price,
                sheet.givenPrice(operation, unit, kind),
                sheet.terms(operation, kind)));
      }
    }
  }

  public static Outcome of(Chip chip, Job job) {
    DatasheetReport report = new DatasheetReport(chip);
    report.writeTables(job);
    // Comments keep the output a chip file, which users redirect and edit.
    String comments =
        report
            .text()
            .lines()
            .map(line -> ("# " + line).strip() + "\n")
            .collect(Collectors.joining());
    return new Outcome(report.summary(), ChipFiles.write(chip) + "\n" + comments);
  }

  private Node.Mapping summary() {
    Node.Mapping prices = new Node.Mapping();
    Node.Mapping ranges = new Node.Mapping();
    Node.Mapping times = new Node.Mapping();
    for (Line line : lines) {
      Price price = line.price();
      prices.put(line.name(), price.energyFemtojoules() / 1e3);
      ranges.put(
          line.name(),
          new Node.Mapping()
              .put("low", price.lowFemtojoules() / 1e3)
              .put("high", price.highFemtojoules() / 1e3));
      times.put(line.name(), price.timePicoseconds() / 1e3);
    }
    return CostSummary.addHardware(
            new Node.Mapping().put("chip", chip.name()), sheet.areaMm2(), sheet.staticPower())
        .put("prices_pj", prices)
        .put("price_ranges_pj", ranges)
        .put("times_ns", times)
        .put("barrier_ns", barrierNanoseconds())
        .put("flit_ns", flitNanoseconds(chip.links().flitCycles()))
        .put("chip_flit_ns", flitNanoseconds(chip.links().chipFlitCycles()))
        .put("link_mm", sheet.linkMm());
  }

  private double barrierNanoseconds() {
    return sheet.barrier().picoseconds(chip.mesh().tilesPerChip()) / 1e3;
  }

  private double flitNanoseconds(long cycles) {
    return (double) (cycles * chip.router().cyclePicoseconds()) / 1e3;
  }

  private void writeTables(Job job) {
    job.table(
        "prices.csv",
        rows -> {
          rows.row(
              "operation", "energy_pj", "low_pj", "high_pj", "time_ns", "provenance", "source");
          for (Line line : lines) {
            Price price = line.price();
            rows.text(line.name())
                .thousandths(price.energyFemtojoules())
                .thousandths(price.lowFemtojoules())
                .thousandths(price.highFemtojoules())
                .thousandths(price.timePicoseconds())
                .text(Names.of(price.provenance()))
                .text(price.source())
                .endRow();
          }
        });
    job.table(
        "parts.csv",
        rows -> {
          rows.row("part", "count", "size", "area_mm2", "static_power_mw", "source");
          for (Datasheet.PartLine line : sheet.parts()) {
            rows.text(line.part().name())
                .real(line.part().count())
                .text(line.part().circuit().description())
                .real(line.areaMm2())
                .real(line.staticMilliwatts())
                .text(line.part().circuit().source())
                .endRow();
          }
        });
  }

  private String text() {
    return "Datasheet of %s, at %s nm and %s V\n\n"
            .formatted(
                Names.quote(chip.name()),
                number(sheet.technology().nodeNm()),
                number(sheet.technology().volts()))
        + (sheet.scaling() == Scaling.PHYSICAL ? PHYSICAL_RULE : FIXED_RULE)
        + "\nSources of the estimates:\n"
        + sources()
        + "\n"
        + prices()
        + "\nThe parts of one chip. A memory's figures include the control logic around it.\n"
        + parts()
        + "\n"
        + totals();
  }

  private TextTable prices() {
    TextTable table =
        new TextTable("lrlrll").row("operation", "pJ", "range", "ns", "given", "provenance");
    for (Line line : lines) {
      Price price = line.price();
      table.row(
          line.name(),
          thousandths(price.energyFemtojoules()),
          price.lowFemtojoules() == price.highFemtojoules()
              ? ""
              : thousandths(price.lowFemtojoules()) + " to " + thousandths(price.highFemtojoules()),
          thousandths(price.timePicoseconds()),
          price.equals(line.given())
              ? ""
              : thousandths(line.given().energyFemtojoules())
                  + " pJ, "
                  + thousandths(line.given().timePicoseconds())
                  + " ns",
          Names.of(price.provenance()));
      for (Datasheet.Term term : line.terms()) {
        table.row(
            "  " + term.action(),
            Numbers.rounded(term.estimate().energyPicojoules(), 2),
            "",
            Numbers.rounded(term.estimate().delayNanoseconds(), 2));
      }
    }
    return table;
  }

  private TextTable parts() {
    TextTable table = new TextTable("lrlrr").row("part", "count", "size", "mm2", "mW");
    for (Datasheet.PartLine line : sheet.parts()) {
      table.row(
          line.part().name(),
          Names.count(Math.round(line.part().count())),
          line.part().circuit().description(),
          number(line.areaMm2()),
          Double.isNaN(line.staticMilliwatts()) ? "-" : number(line.staticMilliwatts()));
    }
    return table;
  }

  private String sources() {
    return Stream.concat(
            sheet.parts().stream().map(line -> line.part().circuit().source()),
            Stream.of(Technology.SOURCE))
        .distinct()
        .map(source -> "  " + source + "\n")
        .collect(Collectors.joining());
  }

  private String totals() {
    StaticPower power = sheet.staticPower();
    TextTable table =
        new TextTable("lrrrrl").row("", "total", "memory", "logic", "network", "provenance");
    addTotals(table, "area, mm2", sheet.areaMm2(), Names.of(sheet.areaProvenance()));
    addTotals(table, "static power, mW", power.milliwattsByPart(), Names.of(power.provenance()));
    return "A link is %s mm long and takes a flit every %s ns. A whole chip's barrier takes %s ns.\n"
            .formatted(
                number(sheet.linkMm()),
                number(flitNanoseconds(chip.links().flitCycles())),
                number(barrierNanoseconds()))
        + "\nThe whole board, with every core in use:\n"
        + table;
  }

  private static void addTotals(TextTable table, String name, PartTotals parts, String provenance) {
    table.row(
        name,
        number(parts.total()),
        number(parts.memory()),
        number(parts.logic()),
        number(parts.network()),
        provenance);
  }

  private static String thousandths(long value) {
    return number(value / 1e3);
  }

  private static String number(double value) {
    return Numbers.rounded(value, DIGITS);
  }
}
