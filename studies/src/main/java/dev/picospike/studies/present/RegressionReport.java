package dev.picospike.studies.present;

import dev.picospike.core.Numbers;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.evaluate.Inference;
import dev.picospike.studies.evaluate.RegressionError;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.table.RowWriter;
import java.util.List;

/** A regression's error for the summary and the terminal, and its values for outputs.csv. */
final class RegressionReport {
  private static final int DIGITS = 4;

  private RegressionReport() {}

  static void addTo(
      Node.Mapping summary,
      TextTable facts,
      RegressionError error,
      List<Inference> inferences,
      Job job) {
    summary.put(
        "error",
        new Node.Mapping()
            .put("mean_squared", error.meanSquared())
            .put("root_mean_squared", error.rootMeanSquared())
            .put("mean_absolute", error.meanAbsolute())
            .put("r2", error.r2()));
    facts.row(
        "Error",
        Numbers.rounded(error.rootMeanSquared(), DIGITS)
            + " root mean square, "
            + Numbers.rounded(error.meanAbsolute(), DIGITS)
            + " mean absolute"
            + (Double.isNaN(error.r2()) ? "" : ", R2 " + Numbers.rounded(error.r2(), DIGITS)));
    job.table("outputs.csv", rows -> outputs(rows, inferences));
  }

  private static void outputs(RowWriter rows, List<Inference> inferences) {
    rows.row("sample", "frame", "output", "target", "value");
    for (Inference inference : inferences) {
      int count = inference.targets().size();
      // A lone target belongs to the last frame.
      long first = Math.max(0, inference.frames() - count);
      for (int row = 0; row < count; row++) {
        double[] targets = inference.targets().get(row);
        for (int output = 0; output < targets.length; output++) {
          rows.text(inference.name())
              .whole(first + row)
              .whole(output)
              .real(targets[output])
              .real(inference.outputs().get(row)[output])
              .endRow();
        }
      }
    }
  }
}
