package dev.picospike.studies.sweep;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.core.chip.ChipSetting;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.command.Workload;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.options.ChipOptions;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Tries each swept value alone, and reads every file, so that a mistake costs no run. */
final class StudyCheck {
  private StudyCheck() {}

  static void run(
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
    Set<String> chipKeys =
        options.contains(ChipOptions.SET)
            ? new LinkedHashSet<>(ChipOptions.chip(first, job).keyNames())
            : Set.of();
    workload.readInputs(first, job);
    for (Axis axis : axes) {
      Origin origin = axis.values().get(0).origin();
      if (axis.option() == null && !chipKeys.contains(axis.key())) {
        throw origin.error(
            "there is no option or chip key " + Names.quote(axis.key()) + ".",
            Names.suggest(
                axis.key(),
                Stream.concat(options.stream().map(Option::name), chipKeys.stream()).toList()));
      }
      for (int index = 0; index < axis.values().size(); index++) {
        String value = axis.values().get(index).text();
        if (axis.option() == null) {
          ChipOptions.chip(first, job).check(new ChipSetting(axis.key(), value, origin));
        } else if (namesFile(axis.option(), value)) {
          workload.readInputs(axis.apply(first, index), job);
        }
      }
    }
  }

  /**
   * A word may also be a choice, which is worth checking too. A --set may be a design that is
   * refused.
   */
  private static boolean namesFile(Option option, String value) {
    return !option.equals(ChipOptions.SET) && Numbers.decimalOrNull(value) == null;
  }
}
