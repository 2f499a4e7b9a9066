package dev.picospike.studies.evaluate;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.core.cost.Footprints;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.formats.events.InputSpikes;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Sha256;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.job.Parallel;
import dev.picospike.studies.setup.Design;
import dev.picospike.studies.setup.EngineFacts;
import dev.picospike.studies.setup.LoadedNetwork;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;

/** Runs labelled recordings through a trained network, with its state cleared between them. */
public final class Evaluation {
  private static final int MOST_NOTES = 20;

  private Evaluation() {}

  public static EvaluateResult of(EvaluateRequest request, Job job) {
    Design design = request.design();
    MachineOptions options = design.options();
    options.kernel().warmUp();
    LoadedNetwork loaded = design.network().load(design.chip(), job);
    NetworkSpec network = loaded.network();
    int output = outputOf(network);
    SampleSource.Pass pass =
        request.samples().open(network.populations().get(output).size(), job.files());
    Footprints footprints = loaded.footprints(design.chip(), job);
    NeuroBench bench = NeuroBench.of(network, loaded.source().layersOf(network), design.chip());
    Map<Integer, Inference> inferences = new ConcurrentSkipListMap<>();
    Map<Integer, String> hashes = new ConcurrentSkipListMap<>();
    Map<Integer, List<String>> notes = new ConcurrentSkipListMap<>();
    List<Machine> machines = Collections.synchronizedList(new ArrayList<>());
    Parallel.forEach(
        pass.samples(),
        pass.count() == 0 ? options.threads() : Math.min(pass.count(), options.threads()),
        () -> {
          Machine machine = new Machine(footprints, design.chip(), options.withThreads(1));
          machines.add(machine);
          Inference.Runner runner = new Inference.Runner(machine, output, bench.layers());
          return (sample, index) -> {
            job.progress().checkStop();
            Numbers.whole(
                Integer.toString(sample.label()),
                0,
                pass.labels().size() - 1L,
                "the label, an output neuron,",
                Origin.of(sample.name()));
            // A reader of its own lets each recording be dropped once it has run.
            InputFiles own = new InputFiles();
            InputSpikes input = sample.input().read(network, request.recordings(), own);
            notes.put(index, own.notes());
            hashes.put(index, String.join("", own.hashes().values()));
            Long steps = request.steps();
            inferences.put(
                index,
                runner.run(
                    sample,
                    input,
                    steps != null ? steps : input.end() + network.populations().size()));
            job.progress().report("recordings", index + 1L, pass.count());
          };
        });
    noteFirst(notes.values().stream().flatMap(List::stream).distinct().toList(), job.files());
    if (inferences.isEmpty()) {
      throw Origin.NONE.error("there are no samples to evaluate.", "Give at least one.");
    }
    return new EvaluateResult(
        machines.get(0).meter(),
        EngineFacts.of(machines),
        pass.labels(),
        List.copyOf(inferences.values()),
        bench,
        Sha256.of(String.join("", hashes.values())),
        loaded.quantisation());
  }

  /** A data set can have the same remark on each of thousands of recordings. */
  private static void noteFirst(List<String> notes, InputFiles files) {
    notes.stream().limit(MOST_NOTES).forEach(files::note);
    if (notes.size() > MOST_NOTES) {
      files.note(
          "the recordings have "
              + Names.count(notes.size() - MOST_NOTES)
              + " more warnings. Give one of them to run, after --input, to see its own.");
    }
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
}
