package dev.picospike.studies.evaluate;

import dev.picospike.core.Limits;
import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.cost.Footprints;
import dev.picospike.core.machine.Costs;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.core.machine.SpikeTrain;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.formats.data.SpikeFiles;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.formats.text.Sha256;
import dev.picospike.studies.codes.Confusion;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Job;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.command.Outcome;
import dev.picospike.studies.command.Parallel;
import dev.picospike.studies.command.Spread;
import dev.picospike.studies.command.TextTable;
import dev.picospike.studies.command.Workload;
import dev.picospike.studies.run.ChipOptions;
import dev.picospike.studies.run.CostSummary;
import dev.picospike.studies.run.CostText;
import dev.picospike.studies.run.EngineSummary;
import dev.picospike.studies.run.NetworkOptions;
import dev.picospike.studies.run.QuantisationText;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs a labelled folder of recordings, with state cleared between them. */
public final class EvaluateCommand implements Workload {
  private static final Option SAMPLES =
      Option.of(
          "samples",
          Option.Kind.REQUIRED,
          "DIR",
          "Recordings or spike files, as DIR/LABEL/RECORDING.");
  private static final Option STEPS =
      Option.value(
          "steps",
          "N",
          "",
          "Steps for each recording. Default: to its end, and one for each layer.");

  @Override
  public Usage usage() {
    return new Usage(
        "evaluate",
        "Give a trained network's accuracy, energy and latency over recordings.",
        "picospike evaluate model.nir --samples recordings --bin 0.001 --dt 1 --steps 300",
        Option.join(
            ChipOptions.ALL,
            NetworkOptions.NETWORK,
            SAMPLES,
            NetworkOptions.BIN,
            STEPS,
            NetworkOptions.TIME_STEP,
            NetworkOptions.RESET,
            NetworkOptions.MAPPING));
  }

  @Override
  public List<String> figures() {
    return CostSummary.figures(
        "accuracy",
        "samples",
        "ties",
        "energy_per_inference_pj",
        "energy_per_inference_sd_pj",
        "latency_per_inference_ns",
        "latency_per_inference_sd_ns",
        "neurobench.synaptic_operations.effective_acs",
        "neurobench.activation_sparsity",
        "neurobench.connection_sparsity",
        "neurobench.footprint_bytes");
  }

  @Override
  public void readInputs(Arguments arguments, Job job) {
    NetworkOptions.load(arguments, ChipOptions.check(arguments, job), job);
    job.files().streamed(arguments.path(SAMPLES), arguments.origin(SAMPLES));
  }

  @Override
  public Outcome run(Arguments arguments, Job job) {
    MachineOptions options = ChipOptions.machine(arguments, job);
    options.kernel().warmUp();
    Chip chip = ChipOptions.chip(arguments, job);
    NetworkOptions.Loaded loaded = NetworkOptions.load(arguments, chip, job);
    NetworkSpec network = loaded.network();
    int output = outputOf(network);
    SampleFolder folder =
        SampleFolder.read(
            arguments.path(SAMPLES), network.populations().get(output).size(), job.files());
    Footprints footprints = NetworkOptions.footprints(loaded, arguments, chip, job);
    NeuroBench bench = NeuroBench.of(network, chip);
    BigDecimal bin = NetworkOptions.bin(arguments);
    Inference[] results = new Inference[folder.samples().size()];
    String[] hashes = new String[results.length];
    List<Machine> machines = Collections.synchronizedList(new ArrayList<>());
    Parallel.forEach(
        results.length,
        options.threads(),
        () -> {
          Machine machine = new Machine(footprints, chip, options.withThreads(1));
          machines.add(machine);
          Inference.Runner runner = new Inference.Runner(machine, output, bench.effectiveFanOut());
          return index -> {
            job.progress().checkStop();
            // A reader of its own lets each recording be dropped once it has run.
            InputFiles own = new InputFiles();
            SpikeTrain input =
                SpikeFiles.inputs(
                    folder.samples().get(index).file(), Origin.NONE, network, bin, own);
            own.notes().forEach(job.files()::note);
            hashes[index] = String.join("", own.hashes().values());
            results[index] =
                runner.run(
                    input,
                    arguments.has(STEPS)
                        ? arguments.whole(STEPS, 1, Limits.STEPS)
                        : input.end() + network.populations().size());
            job.progress().report("recordings", index + 1, results.length);
          };
        });
    Node.Mapping summary =
        CostSummary.chip(machines.get(0).meter())
            .putAll(EngineSummary.of(machines, job))
            .put("samples_sha256", Sha256.of(String.join("", hashes)));
    String text = report(network, folder, List.of(results), bench, summary, job);
    return new Outcome(
        summary, text + QuantisationText.addTo(loaded.quantisation(), summary), new Node.Mapping());
  }

  private static int outputOf(NetworkSpec network) {
    int[] marked =
        IntStream.range(0, network.populations().size())
            .filter(index -> network.populations().get(index).output())
            .toArray();
    if (marked.length > 1) {
      throw network
          .origin()
          .error(
              "the network has " + marked.length + " outputs, and a class is read from one.",
              "Keep one output.");
    }
    return marked.length == 1 ? marked[0] : network.populations().size() - 1;
  }

  private static String report(
      NetworkSpec network,
      SampleFolder folder,
      List<Inference> results,
      NeuroBench bench,
      Node.Mapping summary,
      Job job) {
    Confusion confusion = new Confusion(folder.labels());
    IntStream.range(0, results.size())
        .forEach(
            index ->
                confusion.add(folder.samples().get(index).label(), results.get(index).predicted()));
    Costs all = results.stream().map(Inference::costs).reduce(Costs::plus).orElseThrow();
    Spread energy =
        Spread.of(
            results.stream().mapToDouble(result -> result.costs().totalPicojoules()).toArray());
    Spread latency =
        Spread.of(results.stream().mapToDouble(result -> result.costs().nanoseconds()).toArray());
    long merged = results.stream().mapToLong(Inference::merged).sum();
    long late = results.stream().mapToLong(Inference::late).sum();
    long ties = results.stream().filter(Inference::tied).count();
    if (ties > 0) {
      job.files().note(ties + " recordings tied between outputs, and went to the lowest of them.");
    }
    Node.Mapping counts =
        bench.summary(
            network,
            all,
            results.stream().mapToLong(Inference::effectiveOperations).sum(),
            results.size());
    confusion.addTo(summary, job);
    CostSummary.addTotals(
        summary
            .put("samples", results.size())
            .put("ties", ties)
            .put("energy_per_inference_pj", energy.mean())
            .put("energy_per_inference_sd_pj", energy.deviation())
            .put("latency_per_inference_ns", latency.mean())
            .put("latency_per_inference_sd_ns", latency.deviation())
            .put(
                "input",
                new Node.Mapping().put("events_merged", merged).put("events_past_last_step", late))
            .put("neurobench", counts),
        all);
    job.table(
        "samples.csv",
        csv -> {
          csv.row(
              Stream.of(
                      Stream.of("sample", "label", "predicted"),
                      network.populations().stream()
                          .map(population -> population.name() + "_spikes"),
                      Stream.of("energy_pj", "latency_ns"))
                  .flatMap(Function.identity())
                  .toList());
          for (int index = 0; index < results.size(); index++) {
            Inference result = results.get(index);
            csv.text(folder.samples().get(index).name())
                .text(folder.labels().get(folder.samples().get(index).label()))
                .text(folder.labels().get(result.predicted()));
            Arrays.stream(result.spikes()).forEach(csv::whole);
            csv.real(result.costs().totalPicojoules()).real(result.costs().nanoseconds()).endRow();
          }
        });
    TextTable facts =
        new TextTable("ll")
            .row("Accuracy", confusion.describe())
            .row(
                "Energy per inference",
                TextTable.energy(energy.mean()) + ", sd " + TextTable.energy(energy.deviation()))
            .row(
                "Latency per inference",
                TextTable.time(latency.mean()) + ", sd " + TextTable.time(latency.deviation()))
            .row(
                "Events",
                Names.count(merged) + " merged, " + Names.count(late) + " past the last step");
    counts
        .flatten()
        .forEach(
            (name, value) ->
                facts.row(
                    name.replaceAll("[._]", " "),
                    value.isNull() ? "-" : Numbers.rounded(Double.parseDouble(value.text()), 6)));
    return facts + "\nEach inference:\n" + CostText.energy(all, results.size()) + confusion.table();
  }
}
