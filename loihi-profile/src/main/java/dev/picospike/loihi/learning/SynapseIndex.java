package dev.picospike.loihi.learning;

import dev.picospike.core.network.Connectivity;
import dev.picospike.core.network.DenseConnectivity;
import dev.picospike.core.network.Row;
import java.util.Arrays;

/** A projection's synapses, numbered row by row, and reachable by source or by target. */
final class SynapseIndex {
  final boolean dense;

  private final int targets;
  private final int[] rowStarts;
  private final int[] columnStarts;
  private final int[] sourceOf;
  private final int[] targetOf;
  private final int[] weightIndexOf;
  private final int[] byColumn;

  SynapseIndex(Connectivity connectivity) {
    dense = connectivity instanceof DenseConnectivity;
    targets = connectivity.targets();
    rowStarts = new int[connectivity.sources() + 1];
    columnStarts = new int[targets + 1];
    sourceOf = new int[dense ? 0 : connectivity.weights()];
    targetOf = new int[sourceOf.length];
    weightIndexOf = new int[sourceOf.length];
    byColumn = new int[sourceOf.length];
    Row row = new Row(connectivity);
    for (int source = 0; source < connectivity.sources(); source++) {
      int count = connectivity.row(source, row);
      rowStarts[source + 1] = rowStarts[source] + count;
      for (int i = 0; i < count; i++) {
        columnStarts[row.targets[i]]++;
      }
      if (!dense) {
        Arrays.fill(sourceOf, rowStarts[source], rowStarts[source + 1], source);
        System.arraycopy(row.targets, 0, targetOf, rowStarts[source], count);
        System.arraycopy(row.weightIndices, 0, weightIndexOf, rowStarts[source], count);
      }
    }
    int total = 0;
    for (int target = 0; target <= targets; target++) {
      int count = columnStarts[target];
      columnStarts[target] = total;
      total += count;
    }
    int[] next = columnStarts.clone();
    for (int synapse = 0; synapse < byColumn.length; synapse++) {
      byColumn[next[targetOf[synapse]]++] = synapse;
    }
  }

  int size() {
    return rowStarts[rowStarts.length - 1];
  }

  int rowStart(int source) {
    return rowStarts[source];
  }

  int fanIn(int target) {
    return columnStarts[target + 1] - columnStarts[target];
  }

  int inColumn(int target, int place) {
    return dense ? place * targets + target : byColumn[columnStarts[target] + place];
  }

  int source(int synapse) {
    return dense ? synapse / targets : sourceOf[synapse];
  }

  int target(int synapse) {
    return dense ? synapse % targets : targetOf[synapse];
  }

  int weightIndex(int synapse) {
    return dense ? synapse : weightIndexOf[synapse];
  }
}
