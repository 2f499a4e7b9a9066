package dev.picospike.bench;

import dev.picospike.core.cost.Counter;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.core.machine.Stimulus;

/** The work that a settled workload does in a fixed number of steps. */
record Load(long synapticEvents, long messages) {
  static final int STEPS = 500;

  static Load of(String workload) {
    Machine machine = Workloads.settled(workload, MachineOptions.DEFAULT);
    for (int step = 0; step < STEPS; step++) {
      machine.step(Stimulus.NONE);
    }
    return new Load(
        machine.meter().costs().count(Counter.SYNAPTIC_EVENTS),
        machine.meter().costs().count(Counter.MESSAGES));
  }
}
