package dev.picospike.core.delivery;

import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.activity.SlotOrder;
import dev.picospike.core.model.Synapses;
import dev.picospike.core.network.DenseConnectivity;
import dev.picospike.core.network.IntegerSynapses;
import dev.picospike.kernels.DeliveryKernel;
import dev.picospike.kernels.Kernels;

/** Adds a whole row of weights for each spike. */
final class DenseDelivery implements Synapses {
  private final Inbox inbox;
  private final DeliveryKernel kernel;
  private final DenseConnectivity dense;
  private final int[] weights;
  private final int shift;

  DenseDelivery(Inbox inbox, DenseConnectivity dense, int[] weights, int shift) {
    this.inbox = inbox;
    this.dense = dense;
    this.weights = weights;
    this.shift = shift;
    kernel = inbox.context().kernels().delivery();
  }

  static int[] weightsBySlot(DenseConnectivity dense, IntegerSynapses synapses, SlotOrder order) {
    int[] neurons = order.neurons();
    int[] weights = new int[dense.weights() + Kernels.MAX_LANES];
    for (int row = 0; row < dense.weights(); row += neurons.length) {
      for (int slot = 0; slot < neurons.length; slot++) {
        weights[row + slot] = synapses.weight(row + neurons[slot]);
      }
    }
    return weights;
  }

  @Override
  public void deliver(long step, PopulationActivity source) {
    int at = inbox.start(step + 1 + dense.delay());
    for (int i = 0; i < source.spikeCount(); i++) {
      int from = source.spikes()[i] * dense.targets();
      if (source.isGraded()) {
        kernel.addScaledRow(
            inbox.words(), at, weights, from, dense.targets(), source.value(i) << shift);
      } else {
        kernel.addRow(inbox.words(), at, weights, from, dense.targets(), shift);
      }
    }
  }
}
