package dev.picospike;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.arithmetic.Overflows;
import dev.picospike.core.arithmetic.SpikeValues;
import dev.picospike.core.cost.Footprints;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.Stimulus;
import dev.picospike.core.network.NeuronModel;
import dev.picospike.core.network.Projection;
import dev.picospike.formats.layers.Silence;
import dev.picospike.formats.network.NetworkWriter;
import dev.picospike.formats.quantise.WeightError;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.job.HostClock;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.options.ChipOptions;
import dev.picospike.studies.options.NetworkOptions;
import dev.picospike.studies.present.RunReport;
import dev.picospike.studies.run.RunFacts;
import dev.picospike.studies.setup.Design;
import dev.picospike.studies.setup.EngineFacts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A running simulation, for one thread. Populations and projections go by name, and a wrong name or
 * index is an {@link IllegalArgumentException}.
 */
public final class LiveRun {
  /** The options of run that describe a design. */
  static final List<Option> DESIGN =
      NetworkOptions.withReading(
              Option.join(ChipOptions.ALL, NetworkOptions.NETWORK, NetworkOptions.MAPPING))
          .stream()
          .filter(option -> !option.equals(Option.OUT))
          .toList();

  private final Machine machine;
  private final Engine engine;
  private final InputFiles files;
  private final List<String> warnings = new ArrayList<>();

  /** The options that the run was started with, for its summary's settings. */
  private final Arguments arguments;

  LiveRun(Machine machine, InputFiles files, List<String> chipWarnings, Arguments arguments) {
    this.arguments = arguments;
    warnings.addAll(files.notes());
    warnings.addAll(chipWarnings);
    warnings.addAll(machine.engine().network().wordWarnings(machine.meter().chip()));
    warnings.addAll(WeightError.warnings(machine.engine().network()));
    machine.weightsChanged(warnings::add);
    this.machine = machine;
    this.files = files;
    engine = machine.engine();
  }

  static LiveRun of(Arguments arguments, InputFiles files) {
    Job job = Job.quiet(files);
    Design design = NetworkOptions.design(arguments, job);
    Footprints footprints =
        design.network().load(design.chip(), job).footprints(design.chip(), job);
    return new LiveRun(
        new Machine(footprints, design.chip(), design.options()), files, List.of(), arguments);
  }

  /** Makes an input fire in the next step, or gives a clamped neuron a target spike in it. */
  public void feed(String population, int neuron) {
    int index = indexOf(population, neuron);
    NeuronModel model = engine.network().populations().get(index).model();
    if (!model.isInput() && !model.isVisible()) {
      throw Origin.NONE.error(
          "'" + population + "' is neither an input nor visible.", "Only those can be fed.");
    }
    engine.group(index).feed(neuron);
  }

  /**
   * Makes a graded input send a value in the next step. Values that are fed to one neuron add up.
   */
  public void feed(String population, int neuron, long value) {
    int index = indexOf(population, neuron);
    NeuronModel model = engine.network().populations().get(index).model();
    if (!model.isInput() || !model.isGraded()) {
      throw Origin.NONE.error(
          "this spike has the value " + value + ", and '" + population + "' is not a graded input.",
          "Feed it with no value, or give that input graded: true.");
    }
    Numbers.whole(
        Long.toString(value), SpikeValues.MIN, SpikeValues.MAX, "a spike's value", Origin.NONE);
    engine.group(index).feed(neuron, (int) value);
  }

  /** Clamps every visible neuron to what it is fed, or lets them run free, as at first. */
  public void setClamped(boolean clamped) {
    engine.setClamped(clamped);
  }

  public void setLearning(boolean on) {
    engine.setLearning(on);
  }

  /** Hands the broadcaster a reward in the next step. */
  public void reward(double reward) {
    engine.reward(reward);
  }

  /** Makes the next step the last of its sample. A batch rule learns then, and state is cleared. */
  public void endSample() {
    engine.endSample();
  }

  /** Forgets voltages, traces and spikes under way. Weights and eligibilities stay. */
  public void clearState() {
    engine.clear();
  }

  public void step() {
    machine.step(Stimulus.NONE);
  }

  /** Returns how many neurons a population has. */
  public int size(String population) {
    return engine.network().populations().get(indexOf(population, 0)).size();
  }

  /** Returns the neurons that fired in the last step, in order. */
  public int[] spikes(String population) {
    PopulationActivity activity = engine.activity().population(indexOf(population, 0));
    return Arrays.stream(activity.spikes(), 0, activity.spikeCount()).sorted().toArray();
  }

  /**
   * Returns the value of each of {@link #spikes}, in the same order. A binary spike has the value
   * 1.
   */
  public int[] spikeValues(String population) {
    PopulationActivity activity = engine.activity().population(indexOf(population, 0));
    return IntStream.range(0, activity.spikeCount())
        .boxed()
        .sorted(Comparator.comparingInt(spike -> activity.spikes()[spike]))
        .mapToInt(activity::value)
        .toArray();
  }

  /** Returns a neuron's voltage, or a probabilistic neuron's potential, as the chip's word. */
  public double voltage(String population, int neuron) {
    return engine.group(indexOf(population, neuron)).voltage(neuron);
  }

  /** Returns the same for every neuron of a population. */
  public double[] voltages(String population) {
    int index = indexOf(population, 0);
    return IntStream.range(0, size(population)).mapToDouble(engine.group(index)::voltage).toArray();
  }

  /**
   * Returns a projection's weights as they are now, in the order of a {@code weight} list or of its
   * synapses.
   */
  public double[] weights(String projection) {
    List<Projection> projections = engine.learned().projections();
    Projection found =
        projections.stream()
            .filter(candidate -> candidate.name().equals(projection))
            .findFirst()
            .orElseThrow(
                () ->
                    Origin.NONE.error(
                        "there is no projection " + Names.quote(projection) + ".",
                        Names.suggest(
                            projection, projections.stream().map(Projection::name).toList())));
    return IntStream.range(0, found.connectivity().weights() * found.synapses().weightsPerSynapse())
        .mapToDouble(found.synapses()::storedWeight)
        .toArray();
  }

  /**
   * Writes the network with what it has learned, as a file that runs again. It never replaces the
   * network's own files.
   */
  public void saveNetwork(Path file) {
    NetworkWriter.write(engine.learned(), new Node.Mapping(), file, files);
  }

  /** Returns the costs of all steps so far. */
  public RunResult result() {
    return new RunResult(
        machine.meter().costs(),
        engine.overflows().stream().reduce(new Overflows(), Overflows::plus),
        Stream.concat(
                warnings.stream(),
                Silence.warnings(engine.network(), machine.meter().costs()).stream())
            .distinct()
            .toList());
  }

  /**
   * Returns the same as a study gives it: the summary, the tables {@code populations}, {@code
   * cores} and {@code weights}, and the report.
   */
  public StudyResult report() {
    InputFiles noted = new InputFiles();
    warnings.forEach(noted::note);
    RunFacts facts =
        new RunFacts(
            EngineFacts.of(List.of(machine)), machine.weightsChanged(noted::note), null, null);
    long steps = engine.step();
    dev.picospike.studies.run.RunResult result =
        new dev.picospike.studies.run.RunResult(
            machine.meter(),
            facts,
            machine.options().seed(),
            0,
            steps,
            steps,
            null,
            engine.learned(),
            null,
            new HostClock.Times(Double.NaN, Double.NaN));
    return StudyResult.presenting(
        "run", DESIGN, arguments, noted, job -> RunReport.of(result, job));
  }

  private int indexOf(String population, int neuron) {
    int index = engine.network().indexOf(population, Origin.NONE);
    int size = engine.network().populations().get(index).size();
    if (neuron < 0 || neuron >= size) {
      throw Origin.NONE.error(
          "'" + population + "' has no neuron " + neuron + ".", "It has " + size + ", from 0.");
    }
    return index;
  }
}
