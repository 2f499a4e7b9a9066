package dev.picospike.studies.present;

import dev.picospike.core.Names;
import dev.picospike.core.cost.Category;
import dev.picospike.core.machine.Costs;
import dev.picospike.core.mapping.search.Mapper;
import dev.picospike.core.network.CoreAssignment;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.map.MapResult;
import org.jspecify.annotations.Nullable;

/** Presents a mapping beside the one that it replaces. */
public final class MapReport {
  private MapReport() {}

  /** Takes the name of the mapping file that was written, or null if there is none. */
  public static Outcome of(MapResult result, @Nullable String written, Job job) {
    TextTable table =
        new TextTable("lrrrr").row("", "cores", "network energy", "dynamic energy", "chip time");
    Node.Mapping summary =
        new Node.Mapping()
            .put("objective", Names.of(result.objective()))
            .put("steps", result.steps());
    if (result.before() != null) {
      add("before", result.before(), table, summary);
    }
    add("after", result.after(), table, summary);
    Costs after = result.after().costs();
    CostSummary.addHardware(summary, after.areaMm2(), after.staticPower());
    ResolvedSettings.add(result.chip(), summary);
    NetworkSpec mapped = result.mapped();
    job.table(
        "mapping.csv",
        rows -> {
          rows.row("population", "first", "last", "tile", "core");
          for (CoreAssignment run : mapped.mapping()) {
            rows.text(mapped.populations().get(run.population()).name())
                .whole(run.first())
                .whole(run.last())
                .whole(run.tile())
                .whole(run.core())
                .endRow();
          }
        });
    return new Outcome(
        summary,
        (written == null ? "" : "Wrote " + written + ". ")
            + "Over "
            + Names.count(result.steps())
            + " steps:\n\n"
            + table);
  }

  private static void add(
      String name, Mapper.Candidate candidate, TextTable table, Node.Mapping summary) {
    Costs costs = candidate.costs();
    int cores = candidate.footprints().sites().coreCount();
    table.row(
        name,
        Names.count(cores),
        TextTable.energy(costs.tally().energyPicojoules(Category.NETWORK)),
        TextTable.energy(costs.dynamicPicojoules()),
        TextTable.time(costs.nanoseconds()));
    summary.put(
        name,
        new Node.Mapping()
            .put("cores_used", cores)
            .put("energy_pj", CostSummary.energy(costs))
            .put("chip_time_ns", costs.nanoseconds()));
  }
}
