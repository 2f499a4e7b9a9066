package dev.picospike.studies.present;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.machine.Costs;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.codes.Confusion;
import dev.picospike.studies.evaluate.EvaluateResult;
import dev.picospike.studies.evaluate.Inference;
import dev.picospike.studies.evaluate.RegressionError;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.job.Spread;
import dev.picospike.studies.setup.InputCounts;
import dev.picospike.studies.table.RowWriter;
import java.util.Arrays;
import java.util.List;

/** Presents an evaluation. */
public final class EvaluateReport {
  private EvaluateReport() {}

  public static Outcome of(EvaluateResult result, Job job) {
    List<Inference> inferences = result.inferences();
    Node.Mapping summary =
        CostSummary.chip(result.meter())
            .putAll(EngineSummary.of(result.engine(), job))
            .put("samples_sha256", result.samplesSha256());
    RegressionError error = result.error();
    Costs all = result.costs();
    Spread energy = result.spread(Costs::totalPicojoules);
    Spread latency = result.spread(Costs::nanoseconds);
    InputCounts input =
        inferences.stream().map(Inference::input).reduce(InputCounts::plus).orElseThrow();
    long ties = inferences.stream().filter(Inference::tied).count();
    if (ties > 0) {
      job.files()
          .note(
              (job.memo().remembers() ? "in some of the runs, some" : Names.count(ties))
                  + " recordings tied between outputs, and went to the lowest of them.");
    }
    EngineSummary.noteSilence(result.meter().network(), all, job);
    Node.Mapping counts = result.bench().summary(result.meter().network(), inferences);
    TextTable facts = new TextTable("ll");
    String confusionTable = "";
    if (error == null) {
      Confusion confusion = result.confusion();
      ConfusionReport.addTo(summary, confusion, job);
      facts.row("Accuracy", ConfusionReport.accuracy(confusion));
      confusionTable = ConfusionReport.table(confusion);
    } else {
      RegressionReport.addTo(summary, facts, error, inferences, job);
    }
    CostSummary.addTotals(
        summary
            .put("samples", inferences.size())
            .put("ties", ties)
            .put("energy_per_inference_pj", energy.mean())
            .put("energy_per_inference_sd_pj", energy.deviation())
            .put("latency_per_inference_ns", latency.mean())
            .put("latency_per_inference_sd_ns", latency.deviation())
            .put("input", EngineSummary.input(input))
            .put("neurobench", counts),
        all);
    job.table("samples.csv", rows -> samples(rows, result));
    facts
        .row(
            "Energy per inference",
            TextTable.energy(energy.mean()) + ", sd " + TextTable.energy(energy.deviation()))
        .row(
            "Latency per inference",
            TextTable.time(latency.mean()) + ", sd " + TextTable.time(latency.deviation()))
        .row(
            "Events",
            Names.count(input.merged())
                + " merged, "
                + Names.count(input.late())
                + " past the last step");
    addFrames(summary, facts, inferences, all);
    counts
        .flatten()
        .forEach(
            (name, value) ->
                facts.row(
                    name.replaceAll("[._]", " "),
                    value.isNull() ? "-" : Numbers.rounded(Double.parseDouble(value.text()), 6)));
    String text =
        facts
            + "\nEach inference:\n"
            + CostText.energy(all, inferences.size())
            + LayerReport.addTo(
                summary, result.meter().network(), result.layers(), inferences.size())
            + confusionTable
            + QuantisationText.addTo(result.quantisation(), summary);
    return new Outcome(summary, text, ChipCharts.of(result.meters()));
  }

  /** A frame's latency is its steps through all the layers, at the mean time of a step. */
  private static void addFrames(
      Node.Mapping summary, TextTable facts, List<Inference> inferences, Costs all) {
    if (inferences.stream().anyMatch(inference -> inference.frames() == 0)) {
      return;
    }
    long frames = inferences.stream().mapToLong(Inference::frames).sum();
    double energy = all.totalPicojoules() / (double) frames;
    double latency =
        inferences.stream()
                .mapToDouble(
                    inference ->
                        inference.costs().nanoseconds()
                            / (double) inference.costs().steps()
                            * (double) inference.frameLatencySteps()
                            * (double) inference.frames())
                .sum()
            / (double) frames;
    summary
        .put("frames", frames)
        .put("energy_per_frame_pj", energy)
        .put("latency_per_frame_ns", latency);
    if (frames > inferences.size()) {
      facts
          .row("Energy per frame", TextTable.energy(energy))
          .row("Latency per frame", TextTable.time(latency));
    }
  }

  private static void samples(RowWriter rows, EvaluateResult result) {
    boolean labelled = result.inferences().get(0).targets().isEmpty();
    rows.text("sample");
    (labelled ? List.of("label", "predicted") : List.of("root_mean_squared_error"))
        .forEach(rows::text);
    result
        .meter()
        .network()
        .populations()
        .forEach(population -> rows.text(population.name() + "_spikes"));
    rows.row("energy_pj", "latency_ns");
    for (Inference inference : result.inferences()) {
      rows.text(inference.name());
      if (labelled) {
        rows.text(result.labels().get(inference.label()))
            .text(result.labels().get(inference.predicted()));
      } else {
        rows.real(RegressionError.of(List.of(inference)).rootMeanSquared());
      }
      Arrays.stream(inference.spikes()).forEach(rows::whole);
      rows.real(inference.costs().totalPicojoules()).real(inference.costs().nanoseconds()).endRow();
    }
  }
}
