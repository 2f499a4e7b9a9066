package dev.picospike.studies.frontend;

import dev.picospike.studies.codes.Encoding;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.command.Workload;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.learn.PredictRequest;
import dev.picospike.studies.learn.Prediction;
import dev.picospike.studies.options.ChipOptions;
import dev.picospike.studies.options.LearnOptions;
import dev.picospike.studies.present.CostSummary;
import dev.picospike.studies.present.Outcome;
import dev.picospike.studies.present.PredictReport;
import java.util.List;

/** Learns a series online, and predicts each next sample before it sees it. */
public final class PredictCommand implements Workload {
  public static final Option SERIES =
      Option.of(
          "series",
          Option.Kind.POSITIONAL,
          "SERIES",
          "A file of one column, or a table with --column.");
  public static final Option CODE =
      Option.value(
              "code", "KIND", "rate", "rate (a neuron for each level) or time (Gaussian fields).")
          .among(Code.values());
  public static final Option VISIBLE = Option.value("visible", "N", "24", "Visible neurons.");
  public static final Option HIDDEN = Option.value("hidden", "N", "2", "Hidden neurons.");
  public static final Option EXPANSION =
      Option.value(
          "expansion", "STEPS", "", "Steps for each sample. Default: 1 for rate, 5 for time.");

  public static final Option MEMORY =
      Option.value(
          "memory",
          "SAMPLES",
          "",
          "How far back the neurons' filters reach. Default: 12 for rate, 8 for time.");
  private static final Option COLUMN =
      Option.value("column", "NAME", "", "The column to read, by its header.");
  private static final Option TEST_SAMPLES =
      Option.value(
          "test-samples",
          "N",
          "",
          "The last samples, on which the error is measured. Default: a tenth.");
  private static final Option RATE =
      Option.value("rate", "R", "0.2", "The learning rate at the start.");

  private enum Code {
    RATE,
    TIME
  }

  @Override
  public Usage usage() {
    return new Usage(
        "predict",
        "Learn a series online on the chip, and predict each next sample.",
        "picospike predict stream.csv --code time --visible 9 --test-samples 2500",
        Option.join(
            ChipOptions.ALL,
            SERIES,
            COLUMN,
            CODE,
            VISIBLE,
            HIDDEN,
            EXPANSION,
            MEMORY,
            TEST_SAMPLES,
            RATE,
            LearnOptions.WEIGHT_BITS));
  }

  @Override
  public List<String> figures() {
    return CostSummary.figures(
        "mae", "baseline_mae", "test_spikes", "energy_per_sample_pj", "io_energy_share");
  }

  @Override
  public void readInputs(Arguments arguments, Job job) {
    ChipOptions.check(arguments, job);
    series(arguments).read(job.files());
  }

  @Override
  public Outcome run(Arguments arguments, Job job) {
    boolean timed = arguments.choice(CODE, Code.class) == Code.TIME;
    PredictRequest request =
        new PredictRequest(
            series(arguments),
            arguments.has(TEST_SAMPLES)
                ? arguments.count(TEST_SAMPLES, 1, Integer.MAX_VALUE)
                : null,
            timed ? Encoding.TIME : Encoding.LEVELS,
            arguments.count(VISIBLE, 1, 256),
            arguments.count(HIDDEN, 0, 1024),
            arguments.orElse(EXPANSION, timed ? "5" : "1").count(EXPANSION, 1, 64),
            arguments.orElse(MEMORY, timed ? "8" : "12").count(MEMORY, 1, 100),
            arguments.real(RATE, 0, 100),
            LearnOptions.chip(arguments, Prediction.NEEDED_INTEGER_BITS, job),
            ChipOptions.machine(arguments, job));
    return PredictReport.of(Prediction.of(request, job), job);
  }

  private static PredictRequest.Series series(Arguments arguments) {
    return new PredictRequest.Series(
        arguments.file(SERIES), arguments.has(COLUMN) ? arguments.text(COLUMN) : null);
  }
}
