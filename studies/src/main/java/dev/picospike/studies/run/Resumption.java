package dev.picospike.studies.run;

import dev.picospike.core.Names;
import dev.picospike.core.chip.Effect;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.formats.binary.Checkpoint;
import dev.picospike.formats.text.Sha256;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Option;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What must be the same for a run to go on from a checkpoint. */
final class Resumption {
  private static final List<Option> INHERITED =
      List.of(Option.SEED, ChipOptions.TIMING, ChipOptions.ARITHMETIC);

  private Resumption() {}

  /** Fills in the options that a checkpoint knows and the user left out. */
  static Arguments inherit(Arguments given, Checkpoint checkpoint) {
    given.refuse("a trace starts at step 0, and this run is resumed", RunCommand.TRACE);
    Arguments arguments = given;
    for (Option option : INHERITED) {
      arguments =
          arguments.orElse(
              option, checkpoint.settings().getOrDefault(option.name(), option.fallback()));
    }
    return arguments;
  }

  static Map<String, String> settings(
      Arguments arguments, Map<String, byte[]> networkFiles, Machine machine) {
    MachineOptions options = machine.options();
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put(
        "network",
        Sha256.of(networkFiles.values().stream().map(Sha256::of).collect(Collectors.joining())));
    settings.put(
        "mapping",
        arguments.text(NetworkOptions.MAPPING).equals(NetworkOptions.AUTO)
            ? NetworkOptions.AUTO
            : "the files'");
    settings.put(
        "dt and reset", arguments.texts(NetworkOptions.TIME_STEP, NetworkOptions.RESET).toString());
    settings.put(Option.SEED.name(), Long.toString(options.seed()));
    settings.put(ChipOptions.TIMING.name(), Names.of(options.timing()));
    settings.put(ChipOptions.ARITHMETIC.name(), Names.of(options.arithmetic()));
    settings.putAll(machine.meter().chip().settingsAffecting(Effect.values()));
    return settings;
  }
}
