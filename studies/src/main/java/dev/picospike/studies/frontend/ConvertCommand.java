package dev.picospike.studies.frontend;

import dev.picospike.core.Names;
import dev.picospike.formats.network.NetworkWriter;
import dev.picospike.formats.nir.NirExport;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Command;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.options.ChipOptions;
import dev.picospike.studies.options.NetworkOptions;
import dev.picospike.studies.present.Outcome;
import dev.picospike.studies.present.QuantisationText;
import dev.picospike.studies.setup.LoadedNetwork;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Writes a network in another format. */
public final class ConvertCommand implements Command {
  private static final Option OUTPUT =
      Option.of(
          "output",
          Option.Kind.POSITIONAL,
          "OUT",
          "A .nir graph, or else a Picospike network with CSV files beside it.");

  @Override
  public Usage usage() {
    return new Usage(
        "convert",
        "Write any network as a Picospike file, or as a NIR graph.",
        "picospike convert model.nir model.yaml --dt 0.001",
        NetworkOptions.withReading(
            List.of(
                NetworkOptions.NETWORK,
                OUTPUT,
                ChipOptions.CHIP,
                ChipOptions.SET,
                NetworkOptions.MAPPING)));
  }

  @Override
  public Outcome run(Arguments arguments, Job job) {
    Path output = arguments.path(OUTPUT);
    LoadedNetwork loaded =
        NetworkOptions.request(arguments).load(ChipOptions.chip(arguments, job), job);
    job.files().requireUnread(output);
    if (output.toString().toLowerCase(Locale.ROOT).endsWith(".nir")) {
      NirExport.write(
          loaded.network(),
          arguments.has(NetworkOptions.TIME_STEP) ? NetworkOptions.timeStep(arguments) : 1,
          output,
          job.files());
    } else {
      NetworkWriter.write(loaded.network(), new Node.Mapping(), output, job.files());
    }
    Node.Mapping summary = new Node.Mapping();
    return new Outcome(
        summary,
        "Wrote "
            + output
            + ": "
            + Names.count(loaded.network().neuronsOnChip())
            + " neurons, "
            + Names.count(loaded.network().synapses())
            + " synapses.\n"
            + QuantisationText.addTo(loaded.quantisation(), summary));
  }
}
