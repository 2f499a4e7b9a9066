package dev.picospike.studies.present;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.machine.Costs;
import dev.picospike.formats.layers.Silence;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.codes.Confusion;
import dev.picospike.studies.evaluate.EvaluateResult;
import dev.picospike.studies.evaluate.Inference;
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
    Confusion confusion = result.confusion();
    Costs all = result.costs();
    Spread energy = result.spread(Costs::totalPicojoules);
    Spread latency = result.spread(Costs::nanoseconds);
    InputCounts input =
        inferences.stream().map(Inference::input).reduce(InputCounts::plus).orElseThrow();
    long ties = inferences.stream().filter(Inference::tied).count();
    if (ties > 0) {
      job.files().note(ties + " recordings tied between outputs, and went to the lowest of them.");
    }
    Silence.warnings(result.meter().network(), all).forEach(job.files()::note);
    Node.Mapping counts = result.bench().summary(result.meter().network(), inferences);
    ConfusionReport.addTo(summary, confusion, job);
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
    TextTable facts =
        new TextTable("ll")
            .row("Accuracy", ConfusionReport.accuracy(confusion))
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
            + ConfusionReport.table(confusion)
            + QuantisationText.addTo(result.quantisation(), summary);
    return new Outcome(summary, text, new Node.Mapping());
  }

  private static void samples(RowWriter rows, EvaluateResult result) {
    rows.text("sample").text("label").text("predicted");
    result
        .meter()
        .network()
        .populations()
        .forEach(population -> rows.text(population.name() + "_spikes"));
    rows.row("energy_pj", "latency_ns");
    for (Inference inference : result.inferences()) {
      rows.text(inference.name())
          .text(result.labels().get(inference.label()))
          .text(result.labels().get(inference.predicted()));
      Arrays.stream(inference.spikes()).forEach(rows::whole);
      rows.real(inference.costs().totalPicojoules()).real(inference.costs().nanoseconds()).endRow();
    }
  }
}
