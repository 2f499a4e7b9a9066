package dev.picospike.studies.codes;

import dev.picospike.core.Limits;
import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.command.Job;
import dev.picospike.studies.command.TextTable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Counts of each label against each prediction. */
public final class Confusion {
  private static final int MOST_SHOWN = 12;

  private final List<String> labels;
  private final int[][] counts;
  private int total;
  private int right;

  public Confusion(List<String> labels) {
    this.labels = labels;
    Limits.requireHeap(
        64L * labels.size() * labels.size(),
        "a confusion matrix of " + labels.size() + " classes",
        Origin.NONE);
    counts = new int[labels.size()][labels.size()];
  }

  public void add(int label, int predicted) {
    counts[label][predicted]++;
    total++;
    right += label == predicted ? 1 : 0;
  }

  public double accuracy() {
    return (double) right / total;
  }

  public String describe() {
    return TextTable.percent(accuracy())
        + " ("
        + Names.count(right)
        + " of "
        + Names.count(total)
        + ")";
  }

  /** Adds the accuracy and the matrix to a summary, and writes confusion.csv. */
  public void addTo(Node.Mapping summary, Job job) {
    summary
        .put("accuracy", accuracy())
        .put("classes", Node.list(labels.stream().map(Node::of)))
        .put("confusion", Node.list(Arrays.stream(counts).map(Node::list)));
    job.table("confusion.csv", csv -> rows("label").forEach(csv::row));
  }

  /** Returns the matrix for the terminal, if it is small enough to read there. */
  public String table() {
    TextTable table = new TextTable("r".repeat(labels.size() + 1));
    rows("").forEach(table::row);
    return labels.size() > MOST_SHOWN ? "" : "\nLabels down, predictions across:\n" + table;
  }

  private Stream<String[]> rows(String corner) {
    return IntStream.range(-1, labels.size())
        .mapToObj(
            row ->
                Stream.concat(
                        Stream.of(row < 0 ? corner : labels.get(row)),
                        row < 0
                            ? labels.stream()
                            : Arrays.stream(counts[row]).mapToObj(Integer::toString))
                    .toArray(String[]::new));
  }
}
