package dev.picospike.studies.paper;

import static java.util.Objects.requireNonNull;

import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.command.Workload;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.job.Parallel;
import dev.picospike.studies.job.Spread;
import dev.picospike.studies.present.Outcome;
import java.util.List;
import java.util.stream.IntStream;

/** One setting's outcomes under several seeds. */
record Trials(List<Outcome> outcomes) {
  static Trials of(Workload workload, Arguments arguments, int seeds, Job job) {
    Outcome[] outcomes = new Outcome[seeds];
    Parallel.forEach(
        seeds,
        job.threads(),
        () ->
            seed ->
                outcomes[seed] =
                    workload.run(
                        arguments.with(Option.SEED, Integer.toString(seed)), job.part(job.memo())));
    return new Trials(List.of(outcomes));
  }

  Spread figure(String name, double factor) {
    return Spread.of(
        outcomes.stream()
            .mapToDouble(
                outcome ->
                    factor
                        * Double.parseDouble(
                            new Fields(outcome.summary(), "the summary").text(name)))
            .toArray());
  }

  /** Returns each point of a list in the charts' data, found by its keys. */
  List<Spread> curve(String... keys) {
    List<List<Node>> runs =
        outcomes.stream()
            .map(
                outcome -> {
                  Node node = requireNonNull(outcome.charts());
                  for (String key : keys) {
                    node = new Fields(node, "the charts").node(key);
                  }
                  return node.items("a curve");
                })
            .toList();
    return IntStream.range(0, runs.get(0).size())
        .mapToObj(
            point ->
                Spread.of(
                    runs.stream()
                        .mapToDouble(
                            run ->
                                run.get(point) instanceof Node.Scalar value && !value.isNull()
                                    ? Double.parseDouble(value.text())
                                    : Double.NaN)
                        .toArray()))
        .toList();
  }
}
