package dev.picospike.core.model;

/** Neurons that several threads can update at once. They do not learn. */
public interface SlicedGroup extends NeuronGroup {
  /** Prepares for {@link #updateSlice}. A whole update still gives the same bits. */
  void slice(Slices slices);

  void updateSlice(int slice, long step);

  /** Ends an update by slices: it gathers their spikes and overflows, in order. */
  void joinSlices();
}
