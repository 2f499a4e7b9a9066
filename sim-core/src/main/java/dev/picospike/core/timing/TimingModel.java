package dev.picospike.core.timing;

import dev.picospike.core.StateCodec;
import dev.picospike.core.activity.Activity;
import dev.picospike.core.cost.StepCost;

/** Works out how long steps take. */
public interface TimingModel {
  void time(Activity activity, StepCost cost, StepTime time);

  /** Returns the name of the place where a bottleneck lies. */
  String placeName(Bottleneck bottleneck, int place);

  /** Returns a bound on places. */
  int places();

  default void state(StateCodec codec) {}
}
