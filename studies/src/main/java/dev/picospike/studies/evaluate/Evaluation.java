package dev.picospike.studies.evaluate;

import static java.util.Objects.requireNonNullElse;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.core.cost.Footprints;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.formats.events.InputSpikes;
import dev.picospike.formats.layers.OperationCounter;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Sha256;
import dev.picospike.formats.values.ValueArray;
import dev.picospike.formats.values.ValueEntry;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.job.Parallel;
import dev.picospike.studies.setup.Design;
import dev.picospike.studies.setup.EngineFacts;
import dev.picospike.studies.setup.InputReader;
import dev.picospike.studies.setup.LoadedNetwork;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;

/** Runs recordings or arrays through a trained network, with its state cleared between them. */
public final class Evaluation {
  private static final int MOST_NOTES = 20;

  /** How many arrays are looked at to choose the input's bits after the point. */
  private static final int FIRST_SAMPLES = 16;

  private Evaluation() {}

  public static EvaluateResult of(EvaluateRequest request, Job job) {
    MachineOptions options = request.design().options();
    options.kernel().warmUp();
    NetworkSpec written = request.design().network().load(request.design().chip(), job).network();
    int output = outputOf(written);
    SampleSource.Pass pass =
        request.samples().open(written.populations().get(output).size(), job.files());
    Deque<Sample> first = new ArrayDeque<>();
    Design design = request.design().taking(firstArrays(pass.samples(), first, request.reader()));
    if (first.isEmpty()) {
      throw Origin.NONE.error("there are no samples to evaluate.", "Give at least one.");
    }
    boolean regression = !first.getFirst().targets().isEmpty();
    if (!regression && request.outputScale() != null) {
      throw Origin.NONE.error(
          "--output-scale does not apply: these samples have labels, and no targets.",
          "Leave it out.");
    }
    LoadedNetwork loaded = design.network().load(design.chip(), job);
    NetworkSpec network = loaded.network();
    Footprints footprints = loaded.footprints(design.chip(), job);
    NeuroBench bench = NeuroBench.of(network, loaded.source().layersOf(network), design.chip());
    Map<Integer, Inference> inferences = new ConcurrentSkipListMap<>();
    Map<Integer, String> hashes = new ConcurrentSkipListMap<>();
    Map<Integer, List<String>> notes = new ConcurrentSkipListMap<>();
    List<Machine> machines = Collections.synchronizedList(new ArrayList<>());
    Parallel.forEach(
        after(first, pass.samples()),
        pass.count() == 0 ? options.threads() : Math.min(pass.count(), options.threads()),
        () -> {
          Machine machine = new Machine(footprints, design.chip(), options.withThreads(1));
          machines.add(machine);
          Inference.Runner runner =
              new Inference.Runner(
                  machine,
                  new Readout(
                      loaded.rounded(), output, requireNonNullElse(request.outputScale(), 1.0)),
                  new OperationCounter(
                      bench.layers(), network, ValueEntry.fractionBitsOf(loaded.rounded())));
          return (sample, index) -> {
            job.progress().checkStop();
            requireAnswer(sample, regression, pass.labels().size());
            // A reader of its own lets each recording be dropped once it has run.
            InputFiles own = new InputFiles();
            InputSpikes input = sample.input().read(loaded, request.reader(), own);
            notes.put(index, own.notes());
            hashes.put(index, String.join("", own.hashes().values()));
            inferences.put(
                index,
                runner.run(
                    sample,
                    input,
                    Schedule.of(sample, input, network, output, request.steps()),
                    job.progress()));
            job.progress().report("recordings", index + 1L, pass.count());
          };
        });
    noteFirst(notes.values().stream().flatMap(List::stream).distinct().toList(), job.files());

    return new EvaluateResult(
        machines.stream().map(Machine::meter).toList(),
        EngineFacts.of(machines),
        pass.labels(),
        List.copyOf(inferences.values()),
        bench,
        Sha256.of(String.join("", hashes.values())),
        loaded.quantisation());
  }

  /** Takes samples into a queue for as long as they are arrays, and returns those. */
  private static List<ValueArray> firstArrays(
      Iterator<Sample> samples, Deque<Sample> taken, InputReader reader) {
    List<ValueArray> arrays = new ArrayList<>();
    while (arrays.size() == taken.size() && taken.size() < FIRST_SAMPLES && samples.hasNext()) {
      taken.add(samples.next());
      Optional.ofNullable(taken.getLast().input().array(reader)).ifPresent(arrays::add);
    }
    return arrays;
  }

  private static Iterator<Sample> after(Deque<Sample> first, Iterator<Sample> rest) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return !first.isEmpty() || rest.hasNext();
      }

      @Override
      public Sample next() {
        return first.isEmpty() ? rest.next() : first.removeFirst();
      }
    };
  }

  private static void requireAnswer(Sample sample, boolean regression, int outputs) {
    Origin origin = Origin.of(sample.name());
    if (sample.targets().isEmpty() == regression) {
      throw origin.error(
          "some samples have a label, and others have targets.", "Give them all the same kind.");
    }
    if (sample.targets().stream()
        .anyMatch(row -> row.length != outputs || !Arrays.stream(row).allMatch(Double::isFinite))) {
      throw origin.error(
          "its targets do not fit the network's " + outputs + " outputs.",
          "Give a finite number for each output.");
    }
    Numbers.whole(
        Integer.toString(sample.label()), 0, outputs - 1L, "the label, an output neuron,", origin);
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
              "the network has " + marked.length + " outputs, and the answer is read from one.",
              "Keep one output.");
    }
    return marked.length == 1 ? marked[0] : network.populations().size() - 1;
  }
}
