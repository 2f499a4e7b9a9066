package dev.picospike.studies.run;

import dev.picospike.core.Names;
import dev.picospike.core.arithmetic.Overflows;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.network.Population;
import dev.picospike.fixedpoint.Overflow;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.command.Job;
import java.util.ArrayList;
import java.util.List;

/**
 * How machines of one network computed, as summary.json gives it: kernel, arithmetic and overflows.
 */
public final class EngineSummary {
  private EngineSummary() {}

  /** Also warns of any overflow. */
  public static Node.Mapping of(List<Machine> machines, Job job) {
    Machine first = machines.get(0);
    List<Population> populations = first.engine().network().populations();
    Node.Mapping byPopulation = new Node.Mapping();
    Overflows overflows = new Overflows();
    for (int index = 0; index <= populations.size(); index++) {
      Overflows own = new Overflows();
      for (Machine machine : machines) {
        own = own.plus(machine.engine().overflows().get(index));
      }
      overflows = overflows.plus(own);
      if (index < populations.size()) {
        byPopulation.put(
            populations.get(index).name(), own.count(Overflow.WRAP) + own.count(Overflow.SATURATE));
      }
    }
    return new Node.Mapping()
        .put("kernel", first.kernelName())
        .put("arithmetic", Names.of(first.options().arithmetic()))
        .put("overflows", byWord(overflows, job))
        .put("overflows_by_population", byPopulation);
  }

  private static Node byWord(Overflows overflows, Job job) {
    Node.Mapping node =
        new Node.Mapping()
            .put("wraps", overflows.count(Overflow.WRAP))
            .put("saturations", overflows.count(Overflow.SATURATE));
    List<String> seen = new ArrayList<>();
    for (Overflows.Word word : Overflows.Word.values()) {
      for (Overflow kind : Overflow.values()) {
        String name = Names.field(word) + (kind == Overflow.WRAP ? "_wraps" : "_saturations");
        if (kind == Overflow.SATURATE
            || word == Overflows.Word.CURRENT
            || word == Overflows.Word.VOLTAGE) {
          node.put(name, overflows.count(word, kind));
        }
        if (overflows.count(word, kind) > 0) {
          seen.add(Names.count(overflows.count(word, kind)) + " " + name.replace('_', ' '));
        }
      }
    }
    // The many runs of a study share one warning.
    if (!seen.isEmpty()) {
      job.files()
          .note(
              "words overflowed as they would on the chip"
                  + (job.memo().remembers()
                      ? ", in some of the runs."
                      : ": " + String.join(", ", seen) + "."));
    }
    return node;
  }
}
