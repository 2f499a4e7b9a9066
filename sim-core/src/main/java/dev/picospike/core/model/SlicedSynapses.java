package dev.picospike.core.model;

import dev.picospike.core.activity.PopulationActivity;

/**
 * Synapses that several threads can deliver at once, by slices of the target. They do not learn.
 */
public interface SlicedSynapses extends Synapses {
  /** Prepares for {@link #deliverSlice}, once. A whole delivery still gives the same bits. */
  void slice(Slices slices);

  void deliverSlice(int slice, long step, PopulationActivity source);
}
