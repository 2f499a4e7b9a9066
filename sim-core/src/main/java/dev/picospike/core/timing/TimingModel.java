package dev.picospike.core.timing;

import dev.picospike.core.StateCodec;
import dev.picospike.core.activity.Activity;
import dev.picospike.core.cost.StepCost;
import java.util.List;

/** Works out how long steps take. */
public interface TimingModel {
  void time(Activity activity, StepCost cost, StepTime time);

  /** Returns the name of the place where a bottleneck lies. */
  String placeName(Bottleneck bottleneck, int place);

  /** Returns a bound on places. */
  int places();

  /** Returns each link that has carried anything. */
  default List<LinkLoad> linkLoads() {
    return List.of();
  }

  default void state(StateCodec codec) {}
}
