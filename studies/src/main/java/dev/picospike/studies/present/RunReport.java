package dev.picospike.studies.present;

import dev.picospike.core.Names;
import dev.picospike.core.machine.Costs;
import dev.picospike.core.machine.Meter;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.recording.ChartSamples;
import dev.picospike.studies.run.ReplayResult;
import dev.picospike.studies.run.RunFacts;
import dev.picospike.studies.run.RunResult;
import org.jspecify.annotations.Nullable;

/** Presents a run or a replay. */
public final class RunReport {
  private RunReport() {}

  public static Outcome of(RunResult result, Job job) {
    RunFacts facts = result.facts();
    Node.Mapping summary =
        CostSummary.of(result.meter())
            .put("first_step", result.firstStep())
            .put("interrupted", result.interrupted())
            .put("seed", result.seed())
            .putAll(EngineSummary.of(facts.engine(), job))
            .put("weights_changed", facts.weightsChanged());
    ResolvedSettings.in(summary)
        .put("steps", result.endStep())
        .put("seed", result.seed())
        .put("arithmetic", Names.of(facts.engine().arithmetic()));
    if (facts.input() != null) {
      summary.put("input", EngineSummary.input(facts.input()));
    }
    if (facts.score() != null) {
      summary
          .put("final_correct", facts.score().correct())
          .put("final_log_likelihood", facts.score().logLikelihood());
    }
    if (result.interrupted()) {
      job.files()
          .note(
              "stopped before step "
                  + Names.count(result.stoppedBefore())
                  + " of "
                  + Names.count(result.endStep())
                  + ". The results cover the steps so far.");
    }
    NetworkSpec learned = result.learned();
    if (learned != null) {
      job.table("weights.csv", rows -> CostTables.weights(rows, learned));
    }
    String text =
        CostText.of(result.meter(), facts.score())
            + layers(result.meter(), summary)
            + QuantisationText.addTo(result.quantisation(), summary);
    return finish(
        summary.put("host", EngineSummary.host(result.host())),
        text,
        result.meter(),
        result.samples(),
        job);
  }

  public static Outcome of(ReplayResult result, Job job) {
    Node.Mapping summary =
        CostSummary.of(result.meter()).put("seed", result.seed()).put("kernel", "replay");
    String text = CostText.of(result.meter(), null) + layers(result.meter(), summary);
    return finish(
        summary.put("host", EngineSummary.host(result.host())),
        text,
        result.meter(),
        result.samples(),
        job);
  }

  private static String layers(Meter meter, Node.Mapping summary) {
    return LayerReport.addTo(summary, meter.network(), meter.ledger().byPopulation(), 1);
  }

  /** A run that was not timed has none: 0 would make it the best design of a sweep. */
  private static double energyDelay(Costs costs) {
    return costs.picoseconds() == 0 ? Double.NaN : costs.totalPicojoules() * costs.nanoseconds();
  }

  private static Outcome finish(
      Node.Mapping summary, String text, Meter meter, @Nullable ChartSamples samples, Job job) {
    Costs costs = meter.costs();
    EngineSummary.noteSilence(meter.network(), costs, job);
    summary.put("energy_delay_pj_ns", energyDelay(costs));
    ResolvedSettings.in(summary).put("timing", Names.of(meter.mode()));
    CostTables.write(meter, job);
    return new Outcome(summary, text, samples == null ? null : RunCharts.of(samples, meter));
  }
}
