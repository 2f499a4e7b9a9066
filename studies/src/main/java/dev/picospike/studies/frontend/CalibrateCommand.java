package dev.picospike.studies.frontend;

import dev.picospike.studies.calibrate.CalibrateRequest;
import dev.picospike.studies.calibrate.Calibration;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Command;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.options.ChipOptions;
import dev.picospike.studies.present.CalibrateReport;
import dev.picospike.studies.present.Outcome;
import java.util.List;

/** Fits a chip's prices to measured runs, and writes it as a file. */
public final class CalibrateCommand implements Command {
  private static final Option MEASUREMENTS =
      Option.of(
          "measurements",
          Option.Kind.POSITIONAL,
          "MEASUREMENTS",
          "A table of result (the --out folder of a run, relative to the table), energy_pj"
              + " (measured, static included) and time_ns.");
  private static final Option CHIP =
      Option.value(
          ChipOptions.CHIP.name(),
          ChipOptions.CHIP.label(),
          "",
          "The chip to start from. Default: the built-in chip that all runs name, or else loihi.");
  private static final Option OUTPUT =
      Option.of("output", Option.Kind.REQUIRED, "FILE", "The fitted chip, for run --chip.");

  @Override
  public Usage usage() {
    return new Usage(
        "calibrate",
        "Fit a chip's prices to the measured energies and times of some runs.",
        "picospike calibrate measurements.csv --output my-board.yaml",
        List.of(MEASUREMENTS, CHIP, OUTPUT, Option.OUT));
  }

  @Override
  public Outcome run(Arguments arguments, Job job) {
    CalibrateRequest request =
        new CalibrateRequest(
            arguments.file(MEASUREMENTS),
            arguments.has(CHIP) ? ChipOptions.chip(arguments, job) : null,
            arguments.pathOrNull(OUTPUT));
    return CalibrateReport.of(
        Calibration.of(request, job), arguments.has(OUTPUT) ? arguments.text(OUTPUT) : null, job);
  }
}
