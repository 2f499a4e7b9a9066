package dev.picospike.studies.traffic;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.formats.text.Node;
import dev.picospike.noc.Latencies;
import dev.picospike.noc.NocSettings;
import dev.picospike.noc.traffic.Measurement;
import dev.picospike.noc.traffic.Traffic;
import dev.picospike.noc.traffic.TrafficRun;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Workload;
import dev.picospike.studies.job.HostClock;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.job.Parallel;
import dev.picospike.studies.present.CostSummary;
import dev.picospike.studies.present.EngineSummary;
import dev.picospike.studies.present.Outcome;
import dev.picospike.studies.present.TextTable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Measures latency and throughput under synthetic traffic. */
public final class NocCommand implements Workload {
  private static final int BISECTIONS = 5;

  @Override
  public Usage usage() {
    return new Usage(
        "noc",
        "Measure a network-on-chip under synthetic traffic.",
        "picospike noc --mesh 4x4 --traffic uniform --vcs 4 --rate 0.1:0.9:0.2",
        NocOptions.ALL);
  }

  @Override
  public List<String> figures() {
    return List.of(
        "latency_cycles",
        "accepted_rate",
        "latency_p50_cycles",
        "latency_p90_cycles",
        "latency_p99_cycles",
        "latency_max_cycles",
        "saturation_rate");
  }

  @Override
  public Outcome run(Arguments arguments, Job job) {
    HostClock clock = new HostClock();
    NocSettings settings = NocOptions.settings(arguments);
    List<Traffic> loads = NocOptions.loads(arguments);
    clock.loaded();
    Measurement[] results = new Measurement[loads.size()];
    Parallel.forEach(
        results.length,
        job.threads(),
        () ->
            index -> {
              job.progress().checkStop();
              results[index] = TrafficRun.measure(settings, loads.get(index));
              job.progress().report("rates", index + 1, results.length);
            });
    Node.Mapping summary =
        row(results[0])
            .put(
                "simulated_cycles",
                Arrays.stream(results).mapToLong(Measurement::simulatedCycles).sum())
            .put("host", EngineSummary.host(clock.ran()));
    List<Node.Mapping> rows = Arrays.stream(results).map(NocCommand::row).toList();
    String table = table(results);
    job.table(
        "rates.csv",
        csv -> {
          csv.row(rows.get(0).entries().keySet());
          rows.forEach(
              row ->
                  csv.row(
                      row.flatten().values().stream()
                          .map(value -> value.isNull() ? "" : value.text())
                          .toList()));
        });
    if (results.length == 1) {
      return new Outcome(summary, table);
    }
    double saturation = saturation(settings, loads.get(0), results);
    summary.put("rates", Node.list(rows.stream())).put("saturation_rate", saturation);
    return new Outcome(
        summary,
        table
            + "\n"
            + (Double.isNaN(saturation)
                ? "No rate saturates the network.\n"
                : "The network saturates at a rate of about "
                    + Numbers.rounded(saturation, 3)
                    + ".\n"),
        new Node.Mapping());
  }

  private static String table(Measurement[] results) {
    TextTable table =
        new TextTable("rrrrrr").row("rate", "accepted", "mean cycles", "p50", "p99", "max");
    for (Measurement result : results) {
      Latencies latencies = result.latencies();
      Stream<String> figures =
          result.hasLatency()
              ? Stream.concat(
                  Stream.of(Numbers.rounded(latencies.meanCycles(), 4)),
                  IntStream.of(50, 99, 100)
                      .mapToObj(percent -> Names.count(latencies.percentileCycles(percent))))
              : Stream.of(result.saturated() ? "saturated" : "no packets");
      table.row(
          Stream.concat(
                  Stream.of(
                      Numbers.plain(result.rate()), Numbers.rounded(result.acceptedRate(), 4)),
                  figures)
              .toArray(String[]::new));
    }
    return table.toString();
  }

  private static Node.Mapping row(Measurement result) {
    Node.Mapping row =
        new Node.Mapping()
            .put("rate", result.rate())
            .put("accepted_rate", result.acceptedRate())
            .put("saturated", result.saturated());
    CostSummary.percentiles(result.hasLatency() ? result.latencies() : new Latencies())
        .entries()
        .forEach(
            (name, value) ->
                row.put(
                    name.equals("mean") ? "latency_cycles" : "latency_" + name + "_cycles", value));
    return row;
  }

  /** Bisects between the first rate that saturates and the one below it. */
  private static double saturation(NocSettings settings, Traffic traffic, Measurement[] results) {
    double first =
        Arrays.stream(results)
            .filter(Measurement::saturated)
            .mapToDouble(Measurement::rate)
            .min()
            .orElse(Double.NaN);
    double low =
        Arrays.stream(results)
            .mapToDouble(Measurement::rate)
            .filter(rate -> rate < first)
            .max()
            .orElse(0);
    double high = first;
    for (int i = 0; i < BISECTIONS && !Double.isNaN(high); i++) {
      double middle = (low + high) / 2;
      if (TrafficRun.measure(settings, traffic.atRate(middle)).saturated()) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return (low + high) / 2;
  }
}
