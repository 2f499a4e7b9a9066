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
import dev.picospike.studies.options.EventOptions;
import dev.picospike.studies.options.NetworkOptions;
import dev.picospike.studies.present.Outcome;
import dev.picospike.studies.present.QuantisationText;
import dev.picospike.studies.setup.LoadedNetwork;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Writes a network in another format, or an event recording as CSV. */
public final class ConvertCommand implements Command {
  private static final Option OUTPUT =
      Option.of(
          "output",
          Option.Kind.POSITIONAL,
          "OUT",
          "A .nir graph, a Picospike network with CSV files beside it, or a recording's CSV.");
  private static final List<Option> FOR_NETWORKS =
      NetworkOptions.withReading(
          List.of(ChipOptions.CHIP, ChipOptions.SET, NetworkOptions.MAPPING));

  @Override
  public Usage usage() {
    return new Usage(
        "convert",
        "Write any network as a Picospike file, or a NIR graph, or an event recording as CSV.",
        "picospike convert model.nir model.yaml --dt 0.001",
        Stream.of(List.of(NetworkOptions.NETWORK, OUTPUT), FOR_NETWORKS, EventOptions.SELECTION)
            .flatMap(List::stream)
            .toList());
  }

  @Override
  public Outcome run(Arguments arguments, Job job) {
    Path output = arguments.path(OUTPUT);
    RecordingConversion recording =
        RecordingConversion.of(arguments.file(NetworkOptions.NETWORK), output, job);
    if (recording != null) {
      arguments.refuse("this is an event recording", FOR_NETWORKS.toArray(Option[]::new));
      return recording.run(EventOptions.selection(arguments), job);
    }
    arguments.refuse(
        "it is for writing an event recording as CSV",
        EventOptions.SELECTION.toArray(Option[]::new));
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
