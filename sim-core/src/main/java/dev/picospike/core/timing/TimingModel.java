package dev.picospike.core.timing;

import dev.picospike.core.StateCodec;
import dev.picospike.core.cost.StepCost;
import dev.picospike.core.engine.Activity;

/** Works out how long steps take. */
public interface TimingModel {
  void time(Activity activity, StepCost cost, StepTime time);

  /** Returns the name of the place where a bottleneck lies. */
  String placeName(Bottleneck bottleneck, int place);

  /** Returns a bound on places. */
  int places();

  default void state(StateCodec codec) {}
}
