package dev.picospike.studies.options;

import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.ChipSetting;
import dev.picospike.core.chip.ChipWarning;
import dev.picospike.core.machine.KernelChoice;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.core.timing.TimingMode;
import dev.picospike.formats.chip.ChipFiles;
import dev.picospike.formats.network.NetworkSetting;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.job.Job;
import java.util.List;

/** The options of every command that simulates a chip. */
public final class ChipOptions {
  public static final Option CHIP =
      Option.value(
          "chip",
          "NAME|FILE",
          ChipFiles.DEFAULT,
          "A built-in chip, a chip file or a SANA-FE architecture.");
  public static final Option SET =
      Option.of(
          "set",
          Option.Kind.REPEATED,
          "KEY=VALUE",
          "Change a key of the chip ('picospike chips loihi' shows them all), or of the network, as"
              + " populations.NAME.KEY or projections.NAME.KEY.");
  public static final Option TIMING =
      Option.value(
              "timing",
              "MODEL",
              "analytic",
              "none, analytic (the busiest core) or cycle (every flit).")
          .among(TimingMode.values());
  public static final Option ARITHMETIC =
      Option.value(
              "arithmetic",
              "KIND",
              "fixed",
              "fixed (the chip's integers) or float (their twin in doubles).")
          .among(Arithmetic.values());
  public static final Option KERNEL =
      Option.value("kernel", "KIND", "auto", "auto, vector or scalar; all give the same bits.")
          .among(KernelChoice.values());
  public static final Option THREADS =
      Option.value(
          "threads",
          "N",
          "",
          "The most threads to use; any number gives the same bits. Default: one for each"
              + " processor.");
  public static final List<Option> ALL =
      List.of(CHIP, SET, TIMING, ARITHMETIC, KERNEL, THREADS, Option.SEED, Option.OUT);

  private static final int MAX_THREADS = 1024;

  private ChipOptions() {}

  public static Chip chip(Arguments arguments, Job job) {
    return changed(
        job.memo()
            .get(
                Chip.class,
                List.of(arguments.folder(), arguments.text(CHIP)),
                () ->
                    ChipFiles.read(
                        arguments.text(CHIP),
                        arguments.folder(),
                        arguments.origin(CHIP),
                        job.files())),
        arguments,
        job);
  }

  /** Returns the chip, and refuses a wrong value of any of the other options. */
  public static Chip check(Arguments arguments, Job job) {
    machine(arguments, job);
    return chip(arguments, job);
  }

  private static List<ChipSetting> settings(Arguments arguments) {
    return arguments.all(SET).stream()
        .map(
            setting -> {
              int equals = setting.text().indexOf('=');
              Origin origin =
                  setting.origin().equals(Origin.NONE) ? Origin.of("--set") : setting.origin();
              if (equals < 0) {
                throw origin.error(
                    Names.quote(setting.text()) + " has no value.",
                    "Write KEY=VALUE, such as mesh.width=4.");
              }
              return new ChipSetting(
                  setting.text().substring(0, equals).strip(),
                  setting.text().substring(equals + 1).strip(),
                  origin);
            })
        .toList();
  }

  /** Returns each --set that names a key of a population or a projection. */
  public static List<NetworkSetting> networkSettings(Arguments arguments) {
    return settings(arguments).stream()
        .filter(setting -> NetworkSetting.isKey(setting.key()))
        .map(setting -> new NetworkSetting(setting.key(), setting.text(), setting.origin()))
        .toList();
  }

  /** Applies every --set of a chip's key, and warns of what the chip's figures cannot show. */
  public static Chip changed(Chip chip, Arguments arguments, Job job) {
    for (NetworkSetting setting : networkSettings(arguments)) {
      if (!arguments.has(NetworkOptions.NETWORK)) {
        throw setting
            .origin()
            .error(
                setting.key() + " is a key of a network's file, and this command takes none.",
                "Give it to run, evaluate, check or map.");
      }
    }
    List<ChipSetting> settings =
        settings(arguments).stream()
            .filter(setting -> !NetworkSetting.isKey(setting.key()))
            .toList();
    Chip changed = chip.with(settings, Origin.of("--set"));
    for (ChipWarning warning : changed.warnings()) {
      job.files().note(warning.opening(), warning.items(), warning.closing());
    }
    return changed;
  }

  public static MachineOptions machine(Arguments arguments, Job job) {
    return new MachineOptions(
        arguments.choice(TIMING, TimingMode.class),
        arguments.choice(ARITHMETIC, Arithmetic.class),
        arguments.choice(KERNEL, KernelChoice.class),
        arguments.seed(),
        arguments.has(THREADS) ? arguments.count(THREADS, 1, MAX_THREADS) : job.threads());
  }
}
