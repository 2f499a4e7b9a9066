package dev.picospike.studies.present;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.chip.NeuronDesign;
import dev.picospike.core.chip.Price;
import dev.picospike.core.cost.ProgramPrice;
import dev.picospike.formats.text.Node;
import java.util.List;

/** What each neuron that is a program costs, for the terminal and for summary.json. */
public final class ProgramReport {
  private ProgramReport() {}

  /** Adds the prices to a summary, and returns them as text. */
  public static String addTo(List<ProgramPrice> prices, Node.Mapping summary) {
    if (prices.isEmpty()) {
      return "";
    }
    summary.put("programs", Node.list(prices.stream().map(ProgramReport::node)));
    boolean oneKind = prices.stream().map(ProgramPrice::coreKind).distinct().count() == 1;
    TextTable table =
        new TextTable("lrrrrrrrr")
            .row(
                "population",
                "bits",
                "adds",
                "multiplies",
                "energy",
                "range",
                "time",
                "logic area",
                "memory area");
    for (ProgramPrice price : prices) {
      NeuronDesign design = price.design();
      table.row(
          design.population() + (oneKind ? "" : " on " + price.coreKind()),
          Names.count(design.memoryBits()),
          Names.count(design.adds()),
          Names.count(design.multiplies()),
          energy(price.step()),
          range(price.step()),
          time(price.step()),
          area(price.logicMm2()),
          area(price.memoryMm2()));
    }
    prices.stream()
        .map(
            price ->
                List.of(
                    "(built-in neuron" + (oneKind ? "" : " on " + price.coreKind()) + ")",
                    "",
                    "",
                    "",
                    energy(price.builtInStep()),
                    "",
                    time(price.builtInStep()),
                    area(price.builtInLogicMm2())))
        .distinct()
        .forEach(row -> table.row(row.toArray(String[]::new)));
    return "\nNeurons that are programs, as estimated from their operations and words:\n\n"
        + table
        + "\n"
        + "Bits, energy and time are for one neuron and step. Logic is for one core, and memory for"
        + " the population.\n"
        + (prices.stream().anyMatch(price -> price.builtInStep().energyFemtojoules() == 0)
            ? "This chip gives its neurons no energy of their own, so a program has none to scale"
                + " from.\n"
            : "");
  }

  private static Node node(ProgramPrice price) {
    NeuronDesign design = price.design();
    Price step = price.step();
    return new Node.Mapping()
        .put("population", design.population())
        .put("core_kind", price.coreKind())
        .put("neurons", price.neurons())
        .put("state_bits", design.stateBits())
        .put("parameter_bits", design.parameterBits())
        .put("adds", design.adds())
        .put("multiplies", design.multiplies())
        .put("energy_pj", step.energyFemtojoules() / 1e3)
        .put(
            "energy_range_pj",
            new Node.Mapping()
                .put("low", step.lowFemtojoules() / 1e3)
                .put("high", step.highFemtojoules() / 1e3))
        .put("time_ns", step.timePicoseconds() / 1e3)
        .put(
            "area_mm2",
            new Node.Mapping().put("logic", price.logicMm2()).put("memory", price.memoryMm2()))
        .put("provenance", Names.of(step.provenance()));
  }

  private static String energy(Price price) {
    return TextTable.energy(price.energyFemtojoules() / 1e3);
  }

  private static String range(Price price) {
    return Numbers.rounded(price.lowFemtojoules() / 1e3, 3)
        + " to "
        + Numbers.rounded(price.highFemtojoules() / 1e3, 3)
        + " pJ";
  }

  private static String time(Price price) {
    return TextTable.time(price.timePicoseconds() / 1e3);
  }

  private static String area(double squareMillimetres) {
    return Numbers.rounded(squareMillimetres, 3) + " mm2";
  }
}
