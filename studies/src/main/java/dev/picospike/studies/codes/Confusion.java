package dev.picospike.studies.codes;

import dev.picospike.core.Limits;
import dev.picospike.core.Origin;
import java.util.List;

/** Counts of each label against each prediction. */
public final class Confusion {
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

  public List<String> labels() {
    return labels;
  }

  /** Returns how often the samples of one label got each prediction. */
  public int[] predictionsFor(int label) {
    return counts[label].clone();
  }

  public int total() {
    return total;
  }

  public int right() {
    return right;
  }

  public double accuracy() {
    return (double) right / total;
  }
}
