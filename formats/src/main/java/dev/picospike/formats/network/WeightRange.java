package dev.picospike.formats.network;

import dev.picospike.formats.text.Node;
import dev.picospike.formats.text.TableRow;

/**
 * The weights that a projection accepts.
 *
 * @param perSynapse the filters of its kernel, or 1
 */
record WeightRange(double min, double max, boolean whole, int perSynapse, String what) {
  double read(Node node) {
    return whole ? node.whole(what, (int) min, (int) max) : node.real(what, min, max);
  }

  double read(TableRow row, int column) {
    return whole
        ? (double) row.whole(column, what, (long) min, (long) max)
        : row.real(column, what, min, max);
  }
}
