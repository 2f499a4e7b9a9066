package dev.picospike.studies.present;

import dev.picospike.core.Numbers;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.Node;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How a network was rounded, for the terminal. */
public final class QuantisationText {

  private QuantisationText() {}

  /**
   * Adds a network's quantisation to a summary, with each layer's overflows, and returns it as
   * text.
   */
  public static String addTo(Node.@Nullable Mapping quantisation, Node.Mapping summary) {
    if (quantisation == null) {
      return "";
    }
    summary.put("quantisation", quantisation);
    Fields fields = new Fields(quantisation, "quantisation");
    if (fields.items("layers").isEmpty()) {
      return "";
    }
    TextTable table =
        new TextTable("llrrrr")
            .row("layer", "type", "scale", "weight error", "clipped", "overflows");
    Map<String, Node> overflows =
        summary
            .entries()
            .getOrDefault("overflows_by_population", new Node.Mapping())
            .entries("overflows");
    for (Node node : fields.items("layers")) {
      Fields layer = new Fields(node, "a layer");
      table.row(
          layer.text("layer"),
          layer.text("type"),
          Numbers.rounded(Double.parseDouble(layer.text("state_units_per_volt")), 4),
          TextTable.percent(Double.parseDouble(layer.text("weight_error"))),
          layer.text("weights_clipped"),
          overflows.getOrDefault(layer.text("layer"), Node.of("-")).text("overflows"));
    }
    return "\nQuantised"
        + (fields.has("weight_bits") ? " to " + fields.text("weight_bits") + "-bit weights" : "")
        + (fields.has("dt")
            ? " at dt " + fields.text("dt") + ", with reset " + fields.text("reset")
            : "")
        + ". summary.json has each parameter.\n"
        + table;
  }
}
