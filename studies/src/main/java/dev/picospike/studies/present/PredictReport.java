package dev.picospike.studies.present;

import dev.picospike.core.Numbers;
import dev.picospike.core.machine.Costs;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.learn.PredictResult;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Presents the prediction of a series. */
public final class PredictReport {
  private static final int SHOWN_SAMPLES = 250;

  private PredictReport() {}

  public static Outcome of(PredictResult result, Job job) {
    int samples = result.series().length;
    job.table(
        "predictions.csv",
        rows -> {
          rows.row("sample", "value", "prediction", "spikes");
          for (int sample = 0; sample < samples; sample++) {
            rows.whole(sample)
                .real(result.series()[sample])
                .real(result.predictions()[sample])
                .whole(result.spikes()[sample])
                .endRow();
          }
        });
    Costs costs = result.meter().costs();
    EngineSummary.noteSilence(result.meter().network(), costs, job);
    double error = result.error(result.firstTest(), samples);
    double baseline = result.baselineError(result.firstTest(), samples);
    Node.Mapping summary =
        CostSummary.addTotals(
                CostSummary.chip(result.meter())
                    .put("mae", error)
                    .put("baseline_mae", baseline)
                    .put("samples", samples)
                    .put("energy_per_sample_pj", costs.totalPicojoules() / samples)
                    .put("io_energy_share", CostSummary.inputOutputShare(costs)),
                costs)
            .putAll(EngineSummary.of(result.engine(), job))
            .put("test_samples", samples - result.firstTest())
            .put("test_spikes", Arrays.stream(result.spikes(), result.firstTest(), samples).sum());
    TextTable facts =
        new TextTable("ll")
            .row("Mean absolute error", Numbers.rounded(error, 4))
            .row("Last-value baseline", Numbers.rounded(baseline, 4))
            .row(
                "Input and output",
                TextTable.percent(CostSummary.inputOutputShare(costs)) + " of the dynamic energy");
    return new Outcome(
        summary,
        facts + "\nEach sample, predicted and then learned:\n" + CostText.energy(costs, samples),
        new Node.Mapping()
            .put("curve", curve(result))
            .put("trace", trace(result))
            .putAll(ChipCharts.of(List.of(result.meter()))));
  }

  private static Node curve(PredictResult result) {
    int window = result.windowSamples();
    int[] ends =
        IntStream.rangeClosed(1, result.picojoulesSoFar().length)
            .map(point -> point * window)
            .toArray();
    return new Node.Mapping()
        .put("x_name", "Samples seen")
        .put("y_name", "Mean absolute error")
        .put("x", Node.list(ends))
        .put("energy_pj", Node.list(result.picojoulesSoFar()))
        .put(
            "series",
            new Node.Mapping()
                .put(
                    "chip",
                    Node.list(
                        Arrays.stream(ends)
                            .mapToDouble(end -> result.error(end - window, end))
                            .toArray()))
                .put(
                    "last value",
                    Node.list(
                        Arrays.stream(ends)
                            .mapToDouble(end -> result.baselineError(end - window, end))
                            .toArray())));
  }

  private static Node trace(PredictResult result) {
    int to = result.series().length;
    int from = Math.max(0, to - SHOWN_SAMPLES);
    return new Node.Mapping()
        .put("x_name", "Sample")
        .put("y_name", "Value")
        .put("x", Node.list(IntStream.range(from, to).toArray()))
        .put(
            "spikes",
            Node.list(Arrays.stream(result.spikes(), from, to).asDoubleStream().toArray()))
        .put(
            "series",
            new Node.Mapping()
                .put("series", Node.list(Arrays.copyOfRange(result.series(), from, to)))
                .put("prediction", Node.list(Arrays.copyOfRange(result.predictions(), from, to))));
  }
}
