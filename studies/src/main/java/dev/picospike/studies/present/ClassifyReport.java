package dev.picospike.studies.present;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.cost.Counter;
import dev.picospike.core.machine.Costs;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.codes.Confusion;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.learn.ClassifyResult;
import java.util.List;
import java.util.stream.IntStream;

/** Presents a classifier's training and its test. */
public final class ClassifyReport {
  private ClassifyReport() {}

  public static Outcome of(ClassifyResult result, Job job) {
    Node.Mapping summary = new Node.Mapping();
    TextTable facts = new TextTable("ll");
    Node.Mapping charts = new Node.Mapping().putAll(ChipCharts.of(List.of(result.meter())));
    if (result.training() != null) {
      addTraining(result.training(), summary, facts);
      charts.put("curve", curve(result.training().accuracies(), job));
    }
    Confusion confusion = result.confusion();
    Costs costs = result.meter().costs();
    EngineSummary.noteSilence(result.meter().network(), costs, job);
    double samples = confusion.total();
    ConfusionReport.addTo(summary, confusion, job);
    summary.putAll(CostSummary.chip(result.meter()));
    CostSummary.addTotals(
        summary
            .put("test_samples", confusion.total())
            .put("energy_per_inference_pj", costs.totalPicojoules() / samples)
            .put("latency_per_inference_ns", costs.nanoseconds() / samples)
            .put("steps_per_inference", costs.steps() / samples)
            .put(
                "spikes_per_inference",
                (costs.count(Counter.SPIKES) + costs.count(Counter.INPUT_SPIKES)) / samples)
            .put("io_energy_share", CostSummary.inputOutputShare(costs)),
        costs);
    summary.putAll(EngineSummary.of(result.engine(), job));

    facts
        .row("Accuracy on the chip", ConfusionReport.accuracy(confusion))
        .row(
            "Energy per inference",
            TextTable.energy(costs.totalPicojoules() / samples)
                + ", in "
                + Numbers.rounded(costs.steps() / samples, 3)
                + " steps and "
                + TextTable.time(costs.nanoseconds() / samples))
        .row(
            "Input and output",
            TextTable.percent(CostSummary.inputOutputShare(costs)) + " of its dynamic energy");
    return new Outcome(
        summary,
        facts
            + "\nEach inference:\n"
            + CostText.energy(costs, confusion.total())
            + ConfusionReport.table(confusion),
        charts);
  }

  private static void addTraining(
      ClassifyResult.Training training, Node.Mapping summary, TextTable facts) {
    summary
        .put("baseline_accuracy", training.baselineAccuracy())
        .put("energy_per_training_sample_pj", training.picojoulesPerSample())
        .put(
            "training",
            CostSummary.addTotals(
                new Node.Mapping()
                    .put("samples", training.samples())
                    .put("epochs", training.epochs())
                    .put("steps", training.costs().steps()),
                training.costs()));
    facts
        .row("Softmax baseline", TextTable.percent(training.baselineAccuracy()))
        .row(
            "Energy per training sample",
            TextTable.energy(training.picojoulesPerSample())
                + ", over "
                + training.epochs()
                + " epochs of "
                + Names.count(training.samples()));
  }

  /** Writes epochs.csv, and returns the same as a chart. */
  private static Node curve(double[] accuracies, Job job) {
    job.table(
        "epochs.csv",
        rows -> {
          rows.row("epoch", "training_accuracy");
          for (int epoch = 0; epoch < accuracies.length; epoch++) {
            rows.whole(epoch + 1L).real(accuracies[epoch]).endRow();
          }
        });
    return new Node.Mapping()
        .put("x_name", "Epoch")
        .put("y_name", "Training accuracy")
        .put("x", Node.list(IntStream.rangeClosed(1, accuracies.length).toArray()))
        .put("series", new Node.Mapping().put("chip", Node.list(accuracies)));
  }
}
