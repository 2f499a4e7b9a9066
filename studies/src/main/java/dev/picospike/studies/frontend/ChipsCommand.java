package dev.picospike.studies.frontend;

import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.core.chip.Chip;
import dev.picospike.formats.chip.ChipFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.loihi.BuiltInChips;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Command;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.options.ChipOptions;
import dev.picospike.studies.present.DatasheetReport;
import dev.picospike.studies.present.Outcome;
import dev.picospike.studies.present.ResolvedSettings;
import dev.picospike.studies.present.TextTable;
import java.util.List;

/** Lists the built-in chips, or prints one with its datasheet. */
public final class ChipsCommand implements Command {
  private static final Option NAME =
      Option.of(
          ChipOptions.CHIP.name(),
          Option.Kind.OPTIONAL_POSITIONAL,
          "NAME|FILE",
          "The chip to print, with every key and then its prices, area and static power.");

  @Override
  public Usage usage() {
    return new Usage(
        "chips",
        "List the built-in chips, or print one to edit, with its datasheet.",
        "picospike chips loihi-like --set mesh.width=4 > my-chip.yaml",
        List.of(NAME, ChipOptions.SET, Option.OUT));
  }

  @Override
  public Outcome run(Arguments arguments, Job job) {
    if (arguments.has(NAME)) {
      Chip chip = ChipOptions.chip(arguments, job);
      Outcome outcome = DatasheetReport.of(chip, job);
      ResolvedSettings.add(chip, outcome.summary());
      return outcome;
    }
    arguments.refuse("no chip is named", ChipOptions.SET, Option.OUT);
    TextTable table = new TextTable("lrrl").row("name", "cores", "neurons each", "");
    for (String name : BuiltInChips.NAMES) {
      Chip chip = ChipFiles.builtIn(name, Origin.NONE);
      table.row(
          name,
          Names.count(chip.mesh().floorPlan().cores()),
          Names.count(chip.cores().defaultKind().neurons()),
          chip.description());
    }
    return new Outcome(new Node.Mapping(), table + "\nPrint one with 'picospike chips NAME'.\n");
  }
}
