package dev.picospike.studies.learn;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.core.machine.Costs;
import dev.picospike.core.machine.Machine;
import dev.picospike.formats.data.SeriesFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.codes.Encoding;
import dev.picospike.studies.codes.Scaling;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Job;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.command.Outcome;
import dev.picospike.studies.command.TextTable;
import dev.picospike.studies.command.Workload;
import dev.picospike.studies.run.ChipOptions;
import dev.picospike.studies.run.CostSummary;
import dev.picospike.studies.run.CostText;
import dev.picospike.studies.run.EngineSummary;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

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
  private static final int LEAST_SAMPLES = 10;
  private static final int CURVE_POINTS = 50;
  private static final int SHOWN_SAMPLES = 250;
  private static final int NEEDED_INTEGER_BITS = 3;

  /** The rate is halved each time that the samples seen pass this times a power of four. */
  private static final int SETTLING_SAMPLES = 2000;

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
    read(arguments, job);
  }

  @Override
  public Outcome run(Arguments arguments, Job job) {
    double[] series = read(arguments, job);
    int firstTest =
        series.length
            - (arguments.has(TEST_SAMPLES)
                ? arguments.count(TEST_SAMPLES, 1, series.length - 2)
                : series.length / 10);
    Scaling scaling =
        new Scaling(
            new double[] {Arrays.stream(series, 0, firstTest).min().orElseThrow()},
            new double[] {Arrays.stream(series, 0, firstTest).max().orElseThrow()});
    long outside = Arrays.stream(series).filter(value -> scaling.isOutside(0, value)).count();
    if (outside > 0) {
      job.files()
          .note(
              Origin.of(arguments.text(SERIES))
                  .say(
                      Names.count(outside)
                          + " test samples lie outside the range of those before them, and are"
                          + " coded as its nearer end."));
    }
    Predictor predictor = predictor(arguments, job);
    double[] predictions = new double[series.length];
    long[] spikes = new long[series.length];
    double[] energies = new double[CURVE_POINTS];
    int window = (series.length - 1) / CURVE_POINTS + 1;
    for (int sample = 0; sample < series.length; sample++) {
      job.progress().checkStop();
      predictor.slowDown(
          (Integer.SIZE + 1 - Integer.numberOfLeadingZeros(sample / SETTLING_SAMPLES)) / 2);
      predictions[sample] =
          scaling.lows()[0] + predictor.predict() * (scaling.highs()[0] - scaling.lows()[0]);
      spikes[sample] = predictor.show(scaling.apply(0, series[sample]));
      if ((sample + 1) % window == 0) {
        energies[sample / window] = predictor.machine.meter().costs().totalPicojoules();
      }
      job.progress().report("samples", sample + 1, series.length);
    }
    job.table(
        "predictions.csv",
        csv -> {
          csv.row("sample", "value", "prediction", "spikes");
          IntStream.range(0, series.length)
              .forEach(
                  sample ->
                      csv.whole(sample)
                          .real(series[sample])
                          .real(predictions[sample])
                          .whole(spikes[sample])
                          .endRow());
        });
    Outcome outcome =
        report(
            predictor.machine,
            error(series, sample -> predictions[sample], firstTest, series.length),
            error(series, sample -> series[sample - 1], firstTest, series.length),
            series.length,
            job);
    outcome
        .summary()
        .put("test_samples", series.length - firstTest)
        .put("test_spikes", Arrays.stream(spikes, firstTest, series.length).sum());
    return new Outcome(
        outcome.summary(),
        outcome.text(),
        charts(
            series, predictions, spikes, Arrays.copyOf(energies, series.length / window), window));
  }

  private static double[] read(Arguments arguments, Job job) {
    double[] series =
        SeriesFiles.read(
            arguments.path(SERIES),
            arguments.has(COLUMN) ? arguments.text(COLUMN) : null,
            arguments.origin(SERIES),
            job.files());
    if (series.length < LEAST_SAMPLES) {
      throw Origin.of(arguments.text(SERIES))
          .error(
              "it has " + series.length + " values, too few to learn from.",
              "Give at least " + LEAST_SAMPLES + ".");
    }
    return series;
  }

  private static Predictor predictor(Arguments arguments, Job job) {
    boolean timed = arguments.choice(CODE, Code.class) == Code.TIME;
    return new Predictor(
        timed ? Encoding.TIME : Encoding.LEVELS,
        arguments.count(VISIBLE, 1, 256),
        arguments.count(HIDDEN, 0, 1024),
        arguments.orElse(EXPANSION, timed ? "5" : "1").count(EXPANSION, 1, 64),
        arguments.real(RATE, 0, 100),
        LearnOptions.chip(arguments, NEEDED_INTEGER_BITS, job),
        ChipOptions.machine(arguments, job));
  }

  private static double error(double[] series, IntToDoubleFunction guess, int from, int to) {
    return IntStream.range(Math.max(1, from), to)
        .mapToDouble(sample -> Math.abs(series[sample] - guess.applyAsDouble(sample)))
        .average()
        .orElse(Double.NaN);
  }

  private static Outcome report(
      Machine machine, double error, double baseline, int samples, Job job) {
    Costs costs = machine.meter().costs();
    Node.Mapping summary =
        CostSummary.addTotals(
            CostSummary.chip(machine.meter())
                .put("mae", error)
                .put("baseline_mae", baseline)
                .put("samples", samples)
                .put("energy_per_sample_pj", costs.totalPicojoules() / samples)
                .put("io_energy_share", LearnOptions.inputOutputShare(costs)),
            costs);
    summary.putAll(EngineSummary.of(List.of(machine), job));
    return new Outcome(
        summary,
        new TextTable("ll")
                .row("Mean absolute error", Numbers.rounded(error, 4))
                .row("Last-value baseline", Numbers.rounded(baseline, 4))
                .row(
                    "Input and output",
                    TextTable.percent(LearnOptions.inputOutputShare(costs))
                        + " of the dynamic energy")
            + "\nEach sample, predicted and then learned:\n"
            + CostText.energy(costs, samples));
  }

  private static Node.Mapping charts(
      double[] series, double[] predictions, long[] spikes, double[] energies, int window) {
    Function<IntToDoubleFunction, Node> curve =
        guess ->
            Node.list(
                IntStream.range(0, energies.length)
                    .mapToDouble(
                        point -> error(series, guess, point * window, (point + 1) * window))
                    .toArray());
    int from = Math.max(0, series.length - SHOWN_SAMPLES);
    return new Node.Mapping()
        .put(
            "curve",
            new Node.Mapping()
                .put("x_name", "Samples seen")
                .put("y_name", "Mean absolute error")
                .put(
                    "x",
                    Node.list(
                        IntStream.rangeClosed(1, energies.length)
                            .map(point -> point * window)
                            .toArray()))
                .put("energy_pj", Node.list(energies))
                .put(
                    "series",
                    new Node.Mapping()
                        .put("chip", curve.apply(sample -> predictions[sample]))
                        .put("last value", curve.apply(sample -> series[sample - 1]))))
        .put(
            "trace",
            new Node.Mapping()
                .put("x_name", "Sample")
                .put("y_name", "Value")
                .put("x", Node.list(IntStream.range(from, series.length).toArray()))
                .put(
                    "spikes",
                    Node.list(
                        Arrays.stream(spikes, from, series.length).asDoubleStream().toArray()))
                .put(
                    "series",
                    new Node.Mapping()
                        .put("series", Node.list(Arrays.copyOfRange(series, from, series.length)))
                        .put(
                            "prediction",
                            Node.list(Arrays.copyOfRange(predictions, from, series.length)))));
  }
}
