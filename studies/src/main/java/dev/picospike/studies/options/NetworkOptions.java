package dev.picospike.studies.options;

import dev.picospike.core.machine.MachineOptions;
import dev.picospike.formats.nir.NirOptions;
import dev.picospike.formats.quantise.Requantiser;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.setup.Design;
import dev.picospike.studies.setup.MappingChoice;
import dev.picospike.studies.setup.NetworkChanges;
import dev.picospike.studies.setup.NetworkRequest;
import java.util.List;

/** The options of every command that reads a network. */
public final class NetworkOptions {
  public static final Option NETWORK =
      Option.of(
          "network",
          Option.Kind.POSITIONAL,
          "NETWORK",
          "A Picospike network, a SANA-FE network (YAML or .net) or a NIR graph.");
  public static final Option TIME_STEP =
      Option.value("dt", "SECONDS", "", "The time step of a NIR graph, in the graph's own unit.");
  private static final Option RESET =
      Option.value(
              "reset",
              "KIND",
              "",
              "A NIR graph's reset: zero (to v_reset; the default) or subtract.")
          .among(NirOptions.Reset.values());
  private static final Option WEIGHT_BITS =
      Option.value(
          "weight-bits",
          "N",
          "",
          "Rescale each layer, and round its weights to this many bits, sign included.");

  public static final Option MAPPING =
      Option.value(
          "mapping",
          "auto|FILE",
          "",
          "Replace the network's own mapping: in order, or from a file.");
  public static final Option INPUT =
      Option.value(
          "input", "FILE", "", "Input spikes (step,population,neuron), or an event recording.");

  private NetworkOptions() {}

  /** Adds the options that say how a network's file is read, and what is then changed in it. */
  public static List<Option> withReading(List<Option> own) {
    return Option.join(own, TIME_STEP, RESET, WEIGHT_BITS);
  }

  public static NetworkRequest request(Arguments arguments) {
    return new NetworkRequest(
        arguments.file(NETWORK),
        new NirOptions(
            arguments.has(TIME_STEP) ? timeStep(arguments) : null,
            arguments.has(RESET) ? arguments.choice(RESET, NirOptions.Reset.class) : null),
        new NetworkChanges(
            arguments.has(WEIGHT_BITS)
                ? arguments.count(WEIGHT_BITS, 1, Requantiser.MAX_BITS)
                : null),
        mapping(arguments));
  }

  /** Returns the network, the chip and the machine's options together. */
  public static Design design(Arguments arguments, Job job) {
    MachineOptions options = ChipOptions.machine(arguments, job);
    return new Design(request(arguments), ChipOptions.chip(arguments, job), options);
  }

  public static MappingChoice mapping(Arguments arguments) {
    if (!arguments.has(MAPPING)) {
      return MappingChoice.OWN;
    }
    return arguments.text(MAPPING).equals(MappingChoice.AUTO)
        ? MappingChoice.IN_ORDER
        : MappingChoice.from(arguments.file(MAPPING));
  }

  public static double timeStep(Arguments arguments) {
    return arguments.real(TIME_STEP, NetworkRequest.MIN_TIME_STEP, NetworkRequest.MAX_TIME_STEP);
  }
}
