package dev.picospike.studies.present;

import dev.picospike.core.Names;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.codes.Confusion;
import dev.picospike.studies.job.Job;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A confusion matrix for the summary, for confusion.csv and for the terminal. */
final class ConfusionReport {
  private static final int MOST_SHOWN = 12;

  private ConfusionReport() {}

  static String accuracy(Confusion confusion) {
    return TextTable.percent(confusion.accuracy())
        + " ("
        + Names.count(confusion.right())
        + " of "
        + Names.count(confusion.total())
        + ")";
  }

  /** Adds the accuracy and the matrix to a summary, and writes confusion.csv. */
  static void addTo(Node.Mapping summary, Confusion confusion, Job job) {
    List<String> labels = confusion.labels();
    summary
        .put("accuracy", confusion.accuracy())
        .put("classes", Node.list(labels.stream().map(Node::of)))
        .put(
            "confusion",
            Node.list(
                IntStream.range(0, labels.size())
                    .mapToObj(confusion::predictionsFor)
                    .map(Node::list)));
    job.table(
        "confusion.csv",
        rows -> {
          rows.text("label").row(labels);
          for (int label = 0; label < labels.size(); label++) {
            rows.text(labels.get(label));
            Arrays.stream(confusion.predictionsFor(label)).forEach(rows::whole);
            rows.endRow();
          }
        });
  }

  /** Returns the matrix for the terminal, if it is small enough to read there. */
  static String table(Confusion confusion) {
    List<String> labels = confusion.labels();
    if (labels.size() > MOST_SHOWN) {
      return "";
    }
    TextTable table = new TextTable("r".repeat(labels.size() + 1)).row("", labels.stream());
    for (int label = 0; label < labels.size(); label++) {
      table.row(
          labels.get(label),
          Arrays.stream(confusion.predictionsFor(label)).mapToObj(Integer::toString));
    }
    return "\nLabels down, predictions across:\n" + table;
  }
}
