package dev.picospike.studies.present;

import dev.picospike.core.Names;
import dev.picospike.core.arithmetic.Overflows;
import dev.picospike.core.machine.Costs;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.fixedpoint.Overflow;
import dev.picospike.formats.layers.Silence;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.job.HostClock;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.setup.EngineFacts;
import dev.picospike.studies.setup.InputCounts;
import java.util.ArrayList;
import java.util.List;

/**
 * How machines of one network computed, as summary.json gives it: kernel, arithmetic and overflows.
 */
public final class EngineSummary {
  private EngineSummary() {}

  /** Also warns of any overflow. */
  public static Node.Mapping of(EngineFacts facts, Job job) {
    Node.Mapping byPopulation = new Node.Mapping();
    for (int index = 0; index < facts.populations().size(); index++) {
      Overflows own = facts.overflows().get(index);
      byPopulation.put(
          facts.populations().get(index), own.count(Overflow.WRAP) + own.count(Overflow.SATURATE));
    }
    return new Node.Mapping()
        .put("kernel", facts.kernel())
        .put("arithmetic", Names.of(facts.arithmetic()))
        .put(
            "overflows",
            byWord(facts.overflows().stream().reduce(new Overflows(), Overflows::plus), job))
        .put("overflows_by_population", byPopulation)
        .put("overflows_by_state", byState(facts));
  }

  /** Warns if no neuron fired. The many runs of a study share one warning. */
  static void noteSilence(NetworkSpec network, Costs costs, Job job) {
    String where = job.memo().remembers() ? "in some of the runs, " : "";
    Silence.warnings(network, costs).forEach(warning -> job.files().note(where + warning));
  }

  static Node input(InputCounts counts) {
    return new Node.Mapping()
        .put("events_merged", counts.merged())
        .put("events_past_last_step", counts.late());
  }

  public static Node host(HostClock.Times times) {
    return new Node.Mapping().put("load_s", times.loadSeconds()).put("run_s", times.runSeconds());
  }

  /** Lists the words that only some models have, under the populations that have any. */
  private static Node byState(EngineFacts facts) {
    Node.Mapping node = new Node.Mapping();
    for (int index = 0; index < facts.populations().size(); index++) {
      Node.Mapping states = new Node.Mapping();
      facts.overflows().get(index).named().forEach(word -> states.put(word.name(), word.count()));
      if (!states.entries().isEmpty()) {
        node.put(facts.populations().get(index), states);
      }
    }
    return node;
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
    for (Overflows.NamedCount word : overflows.named()) {
      if (word.count() > 0) {
        seen.add(
            Names.count(word.count())
                + " "
                + word.name()
                + (word.overflow() == Overflow.WRAP ? " wraps" : " saturations"));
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
