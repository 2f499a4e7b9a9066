package dev.picospike.bench;

import dev.picospike.core.Numbers;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.MachineOptions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.runner.RunnerException;

/** How the time and memory of a step grow with a network. */
final class ScalingRows {
  private static final String BASE = "13107x100x1000x4";

  private record Growth(String what, String workload) {}

  private static final List<Growth> GROWTHS =
      List.of(
          new Growth("neurons", "131070x100x1000x4"),
          new Growth("synapses", "13107x1000x1000x4"),
          new Growth("activity", "13107x100x79x4"));

  private ScalingRows() {}

  /** Gives the growth in work beside that in time, since a larger network may behave otherwise. */
  static void scaling(Rows rows) throws RunnerException {
    Load base = Load.of(BASE);
    for (Growth growth : GROWTHS) {
      Load load = Load.of(growth.workload());
      String grown =
          "ten times the "
              + growth.what()
              + " (events x "
              + Numbers.rounded((double) load.synapticEvents() / base.synapticEvents(), 2)
              + ", messages x "
              + Numbers.rounded((double) load.messages() / base.messages(), 2)
              + ")";
      // Only the growth in neurons comes near its limit, so only that is worth a range.
      for (int round = growth.what().equals("neurons") ? RatioTable.ROUNDS : 1;
          round > 0;
          round--) {
        for (Host host : rows.hosts()) {
          rows.add(
              "a tenth of sparse",
              grown,
              host,
              Timed.step(host, BASE, 1).microseconds(),
              Timed.step(host, growth.workload(), 1).microseconds());
        }
      }
    }
  }

  static void memory(Rows rows) throws RunnerException {
    for (String workload : List.of("quiet", "plastic", "small")) {
      Map<Host, String> cells = new HashMap<>();
      for (Host host : rows.hosts()) {
        Timed step = Timed.step(host, workload, 1);
        cells.put(
            host,
            Rows.time(step.microseconds())
                + ", "
                + Numbers.rounded(step.allocatedBytes(), 1)
                + " B");
      }
      rows.fact(workload + ", a step and its allocation", host -> cells.getOrDefault(host, ""));
    }
    long start = System.nanoTime();
    Machine machine = Workloads.machine("board", MachineOptions.DEFAULT);
    double seconds = (System.nanoTime() - start) / 1e9;
    System.gc();
    double bytes =
        (double) (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
    String board =
        Numbers.rounded(seconds, 3)
            + " s, "
            + Numbers.rounded(bytes / machine.engine().network().synapses(), 3)
            + " B a synapse";
    // It is loaded once, in this JVM, which has the widest vectors.
    rows.fact(
        "board, load and heap",
        host -> host.equals(rows.hosts().get(rows.hosts().size() - 1)) ? board : "");
  }
}
