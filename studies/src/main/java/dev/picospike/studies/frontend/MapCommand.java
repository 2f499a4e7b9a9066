package dev.picospike.studies.frontend;

import dev.picospike.core.mapping.search.Mapper;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Command;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.map.MapRequest;
import dev.picospike.studies.map.MappingSearch;
import dev.picospike.studies.options.ChipOptions;
import dev.picospike.studies.options.NetworkOptions;
import dev.picospike.studies.present.MapReport;
import dev.picospike.studies.present.Outcome;
import java.util.List;

/** Finds a mapping, and writes it as a file. */
public final class MapCommand implements Command {
  private static final Option OBJECTIVE =
      Option.value("objective", "GOAL", "energy", "energy (dynamic) or time.")
          .among(Mapper.Objective.values());
  private static final Option TRACE =
      Option.value(
          "trace", "FILE", "", "Activity from run --trace. Without it the network is run briefly.");
  private static final Option OUTPUT =
      Option.of("output", Option.Kind.REQUIRED, "FILE", "The mapping file, for run --mapping.");

  @Override
  public Usage usage() {
    return new Usage(
        "map",
        "Partition and place a network for least energy or least time.",
        "picospike map examples/vision/network.yaml --objective time --output mapping.yaml",
        NetworkOptions.withReading(
            List.of(
                NetworkOptions.NETWORK,
                OUTPUT,
                OBJECTIVE,
                TRACE,
                ChipOptions.CHIP,
                ChipOptions.SET,
                Option.OUT)));
  }

  @Override
  public Outcome run(Arguments arguments, Job job) {
    MapRequest request =
        new MapRequest(
            NetworkOptions.request(arguments),
            ChipOptions.chip(arguments, job),
            arguments.choice(OBJECTIVE, Mapper.Objective.class),
            arguments.fileOrNull(TRACE),
            arguments.pathOrNull(OUTPUT));
    return MapReport.of(
        MappingSearch.of(request, job), arguments.has(OUTPUT) ? arguments.text(OUTPUT) : null, job);
  }
}
