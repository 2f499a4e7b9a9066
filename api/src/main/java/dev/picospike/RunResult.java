package dev.picospike;

import dev.picospike.core.arithmetic.Overflows;
import dev.picospike.core.cost.Counter;
import dev.picospike.core.machine.Costs;
import dev.picospike.fixedpoint.Overflow;
import java.util.List;

/** What a run did and cost. */
public final class RunResult {
  private final Costs costs;
  private final Overflows overflows;
  private final List<String> warnings;

  RunResult(Costs costs, Overflows overflows, List<String> warnings) {
    this.costs = costs;
    this.overflows = overflows;
    this.warnings = warnings;
  }

  public long steps() {
    return costs.steps();
  }

  public long spikes() {
    return costs.count(Counter.SPIKES);
  }

  public long synapticEvents() {
    return costs.count(Counter.SYNAPTIC_EVENTS);
  }

  public long messages() {
    return costs.count(Counter.MESSAGES);
  }

  public long hops() {
    return costs.count(Counter.HOPS);
  }

  public long weightUpdates() {
    return costs.count(Counter.WEIGHT_UPDATES);
  }

  /** Returns how often a word wrapped or saturated. */
  public long overflows() {
    return overflows.count(Overflow.WRAP) + overflows.count(Overflow.SATURATE);
  }

  public double chipTimeNanoseconds() {
    return costs.nanoseconds();
  }

  public Energy energy() {
    return new Energy(costs);
  }

  /** Returns what the readers and the weight encoding rounded, assumed or left unused. */
  public List<String> warnings() {
    return warnings;
  }
}
