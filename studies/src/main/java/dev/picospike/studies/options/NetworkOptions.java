package dev.picospike.studies.options;

import dev.picospike.core.machine.MachineOptions;
import dev.picospike.formats.nir.NirOptions;
import dev.picospike.formats.quantise.Requantiser;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.setup.Design;
import dev.picospike.studies.setup.InputReader;
import dev.picospike.studies.setup.MappingChoice;
import dev.picospike.studies.setup.NetworkChanges;
import dev.picospike.studies.setup.NetworkRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The options of every command that reads a network. */
public final class NetworkOptions {
  public static final Option NETWORK =
      Option.of(
          "network",
          Option.Kind.POSITIONAL,
          "NETWORK",
          "A Picospike or SANA-FE network, a NIR graph or a netx file.");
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

  public static final Option RESET_INTERVAL =
      Option.value(
          "reset-interval",
          "STEPS",
          "",
          "Clear each layer this often, just as a new frame reaches it.");
  private static final Option FRACTION_BITS =
      Option.value(
          "fraction-bits",
          "N",
          "",
          "Make the input graded, with N bits after the point. Default: as its arrays need.");
  public static final Option BIAS =
      Option.value(
          "bias",
          "FILE",
          "",
          "An image or array (.npy, CSV), as the first layer's constant biases.");
  public static final Option FRAME_STEPS =
      Option.value(
          "frame-steps",
          "N",
          "",
          "Steps for each frame of an array. Default: the reset interval, or 1.");

  public static final Option MAPPING =
      Option.value(
          "mapping",
          "auto|FILE",
          "",
          "Replace the network's own mapping: in order, or from a file.");
  public static final Option INPUT =
      Option.value(
          "input",
          "FILE",
          "",
          "Spikes (step,population,neuron), an event recording, or an array of values.");

  private NetworkOptions() {}

  /** Adds the options that say how a network's file is read, and what is then changed in it. */
  public static List<Option> withReading(List<Option> own) {
    return Option.join(forSamples(own), BIAS);
  }

  /** Adds the same but for a bias, which each sample brings itself. */
  public static List<Option> forSamples(List<Option> own) {
    return Option.join(own, TIME_STEP, RESET, WEIGHT_BITS, RESET_INTERVAL, FRACTION_BITS);
  }

  public static InputReader inputReader(Arguments arguments) {
    return new InputReader(
        EventOptions.of(arguments), count(arguments, FRAME_STEPS, 1, Integer.MAX_VALUE));
  }

  private static @Nullable Integer count(Arguments arguments, Option option, int min, int max) {
    return arguments.has(option) ? arguments.count(option, min, max) : null;
  }

  public static NetworkRequest request(Arguments arguments) {
    if (arguments.has(BIAS)) {
      arguments.refuse("--bias takes the place of the input", FRACTION_BITS, INPUT);
    }
    return new NetworkRequest(
        arguments.file(NETWORK),
        new NirOptions(
            arguments.has(TIME_STEP) ? timeStep(arguments) : null,
            arguments.has(RESET) ? arguments.choice(RESET, NirOptions.Reset.class) : null),
        new NetworkChanges(
            ChipOptions.networkSettings(arguments),
            count(arguments, WEIGHT_BITS, 1, Requantiser.MAX_BITS),
            count(arguments, RESET_INTERVAL, 1, Integer.MAX_VALUE),
            arguments.fileOrNull(BIAS),
            count(arguments, FRACTION_BITS, 0, NetworkChanges.MAX_FRACTION_BITS)),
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
