package dev.picospike.studies.sweep;

import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.formats.text.Documents;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.Node;
import dev.picospike.formats.text.Yaml;
import java.util.function.Function;

/**
 * What one design point gave.
 *
 * @param retimed whether it was run again, under cycle timing, to confirm the front
 * @param status "ok", or why not
 * @param means over the seeds, by the plan's figure; NaN where there is none
 */
record PointResult(
    long point, boolean retimed, String status, double[] means, double[] deviations) {
  static final String OK = "ok";

  boolean isOk() {
    return status.equals(OK);
  }

  /** Returns one line of JSON. */
  String write() {
    Node.Mapping line =
        new Node.Mapping()
            .put("point", point)
            .put("status", status)
            .put("means", Node.list(means))
            .put("deviations", Node.list(deviations));
    return Documents.json(retimed ? line.put("retimed", true) : line, false);
  }

  static PointResult read(String line, Origin origin) {
    Fields fields = new Fields(Yaml.parse(line, origin), "a point");
    Function<String, double[]> numbers =
        key ->
            fields.items(key).stream()
                .mapToDouble(
                    item ->
                        item instanceof Node.Scalar scalar && scalar.isNull()
                            ? Double.NaN
                            : item.real(key, -Double.MAX_VALUE, Double.MAX_VALUE))
                .toArray();
    return new PointResult(
        Numbers.whole(fields.text("point"), 0, Long.MAX_VALUE, "point", origin),
        fields.flag("retimed", false),
        fields.text("status"),
        numbers.apply("means"),
        numbers.apply("deviations"));
  }
}
