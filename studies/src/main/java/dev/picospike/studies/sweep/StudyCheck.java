package dev.picospike.studies.sweep;

import dev.picospike.core.InputException;
import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.ChipSetting;
import dev.picospike.formats.network.NetworkSetting;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.command.Workload;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.options.ChipOptions;
import dev.picospike.studies.options.NetworkOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Tries each swept value alone, and reads every file, so that a mistake costs no run. */
final class StudyCheck {
  private StudyCheck() {}

  /** Returns the chips that the study's designs start from. */
  static List<Chip> run(
      Workload workload,
      List<Option> options,
      Arguments base,
      List<Axis> axes,
      Origin study,
      Job job) {
    Arguments first = base;
    for (Axis axis : axes) {
      first = axis.option() == null ? first : axis.apply(first, 0);
    }
    for (Option option : options) {
      if (option.isNeeded() && !first.has(option)) {
        throw study.error("the study's options have no '" + option.name() + "'.", "Add it.");
      }
    }
    List<Chip> chips = new ArrayList<>();
    if (options.contains(ChipOptions.SET)) {
      chips.add(ChipOptions.chip(first, job));
    }
    workload.readInputs(first, job);
    for (Axis axis : axes) {
      Option option = axis.option();
      if (option != null) {
        for (int index = 0; index < axis.values().size(); index++) {
          if (mayNameFile(option, axis.values().get(index).text())) {
            workload.readInputs(axis.apply(first, index), job);
          }
          if (option.equals(ChipOptions.CHIP)) {
            chips.add(ChipOptions.chip(axis.apply(first, index), job));
          }
        }
      } else if (NetworkSetting.isKey(axis.key()) && options.contains(NetworkOptions.NETWORK)) {
        checkNetworkKey(axis, axes, first, tried -> workload.readInputs(tried, job));
      } else {
        checkChipKey(axis, chips, options);
      }
    }
    return chips;
  }

  /**
   * A value may suit only some values of the other keys, and is then a design that is refused. So
   * the study is refused only if no value can be read. Each that may name a file is read.
   */
  private static void checkNetworkKey(
      Axis axis, List<Axis> axes, Arguments base, Consumer<Arguments> reader) {
    Arguments together = base;
    for (Axis other : axes) {
      together =
          !other.key().equals(axis.key()) && NetworkSetting.isKey(other.key())
              ? other.apply(together, 0)
              : together;
    }
    InputException firstRefusal = null;
    boolean read = false;
    for (int index = 0; index < axis.values().size(); index++) {
      if (read && Numbers.decimalOrNull(axis.values().get(index).text()) != null) {
        continue;
      }
      for (Arguments others : List.of(base, together)) {
        try {
          reader.accept(axis.apply(others, index));
          read = true;
          break;
        } catch (InputException refusal) {
          firstRefusal = firstRefusal == null ? refusal : firstRefusal;
        }
      }
    }
    if (!read && firstRefusal != null) {
      throw firstRefusal;
    }
  }

  private static void checkChipKey(Axis axis, List<Chip> chips, List<Option> options) {
    Origin origin = axis.values().get(0).origin();
    List<String> keys = chips.isEmpty() ? List.of() : chips.get(0).keyNames();
    if (!keys.contains(axis.key())) {
      throw origin.error(
          "there is no option or chip key " + Names.quote(axis.key()) + ".",
          Names.suggest(
              axis.key(),
              Stream.concat(options.stream().map(Option::name), keys.stream()).toList()));
    }
    axis.values()
        .forEach(value -> chips.get(0).check(new ChipSetting(axis.key(), value.text(), origin)));
  }

  /**
   * A word may also be a choice, which is worth checking too. A --set may be a design that is
   * refused.
   */
  private static boolean mayNameFile(Option option, String value) {
    return !option.equals(ChipOptions.SET) && Numbers.decimalOrNull(value) == null;
  }
}
