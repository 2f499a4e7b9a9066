package dev.picospike.core.network;

import dev.picospike.core.chip.Operation;

/** Which neurons a projection joins. Each kind keeps the form that suits it. */
public sealed interface Connectivity
    permits DenseConnectivity, Convolution, ListedConnectivity, RandomConnectivity {
  int sources();

  int targets();

  long synapses();

  /** Returns the number of weights, which is below that of synapses where they are shared. */
  default int weights() {
    return (int) synapses();
  }

  int maxFanOut();

  int minDelay();

  int maxDelay();

  /** Fills a row with a source's synapses, and returns how many there are. */
  int row(int source, Row row);

  /** Returns the least p for which sources p apart always reach the same targets. */
  default int period() {
    return sources();
  }

  /** Returns the operation that one of its synapses is priced as. */
  default Operation operation() {
    return Operation.SYNAPSE_SPARSE;
  }

  /** Receives one synapse. */
  interface Visitor {
    void visit(int source, int target, int weightIndex, int delay);
  }

  /** Visits every synapse, in the order of its file where it has one. */
  default void forEach(Visitor visitor) {
    Row row = new Row(this);
    for (int source = 0; source < sources(); source++) {
      int count = row(source, row);
      for (int i = 0; i < count; i++) {
        visitor.visit(source, row.targets[i], row.weightIndices[i], row.delays[i]);
      }
    }
  }
}
