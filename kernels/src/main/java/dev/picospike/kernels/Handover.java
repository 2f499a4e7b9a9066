package dev.picospike.kernels;

/**
 * Kernels that begin as the scalar ones, and hand over to the vector ones once {@link WarmUp} has
 * had those compiled. Both give the same bits, so the moment does not matter.
 */
final class Handover {
  /** The synaptic events on which they lose as much as on one update. */
  private static final int EVENTS_PER_UPDATE = 16;

  /** Threads may lose each other's additions, which only delays the start. */
  private static long scalarUpdates;

  private Handover() {}

  private static boolean isDue(int updates) {
    if (WarmUp.isDone()) {
      return true;
    }
    if (scalarUpdates < WarmUp.BREAK_EVEN_UPDATES) {
      scalarUpdates += updates;
    } else {
      WarmUp.start();
    }
    return false;
  }

  /** The neuron update. */
  static final class Lif extends LifKernel {
    private final VectorLifKernel vector = new VectorLifKernel();

    @Override
    public int integrate(LifLanes lanes, LaneValues bias, int[] inbox, int at, int from, int to) {
      return isDue(to - from)
          ? vector.integrate(lanes, bias, inbox, at, from, to)
          : super.integrate(lanes, bias, inbox, at, from, to);
    }
  }

  /** The delivery of spikes. */
  static final class Delivery extends DeliveryKernel {
    private final DeliveryKernel scalar = new DeliveryKernel();
    private final DeliveryKernel vector = new VectorDeliveryKernel();

    private DeliveryKernel kernelFor(int events) {
      return isDue(events / EVENTS_PER_UPDATE) ? vector : scalar;
    }

    @Override
    public void addRow(int[] inbox, int at, int[] weights, int from, int length, int shift) {
      kernelFor(length).addRow(inbox, at, weights, from, length, shift);
    }

    @Override
    public void addRows(
        int[] inbox,
        int at,
        int inboxStride,
        int[] weights,
        int from,
        int weightStride,
        int length,
        int rows) {
      kernelFor(length * rows)
          .addRows(inbox, at, inboxStride, weights, from, weightStride, length, rows);
    }

    @Override
    public void addScaledRow(int[] inbox, int at, int[] weights, int from, int length, int factor) {
      kernelFor(length).addScaledRow(inbox, at, weights, from, length, factor);
    }
  }
}
