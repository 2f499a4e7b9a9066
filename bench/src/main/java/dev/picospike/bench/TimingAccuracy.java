package dev.picospike.bench;

import dev.picospike.core.InputException;
import dev.picospike.core.Origin;
import dev.picospike.core.activity.ActivityTape;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.cost.Footprints;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.input.InputModel;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.core.machine.Meter;
import dev.picospike.core.machine.SpikeTrain;
import dev.picospike.core.mapping.Placer;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.NeuronModel;
import dev.picospike.core.timing.TimingMode;
import dev.picospike.formats.NetworkSource;
import dev.picospike.formats.chip.ChipFiles;
import dev.picospike.formats.nir.NirOptions;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.noc.NocSettingsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * Compares analytic time with cycle time on random designs, and prints the table of
 * docs/validation.md. Its figures do not depend on the machine.
 */
public final class TimingAccuracy {
  private static final int DESIGNS = 100;
  private static final int WORST = 6;
  private static final int SETTLING_STEPS = 30;

  /** The share of steps in which an input that needs a file fires. */
  private static final double INPUT_RATE = 0.03;

  /** The model was shaped and checked on these. */
  private static final List<Case> SEEN =
      List.of(
          new Case("vision", "examples/vision/network.yaml", 3, List.of(64, 128, 256, 1024)),
          new Case("balanced", "examples/balanced/network.yaml", 3, List.of(64, 128, 256, 1024)),
          new Case("congestion", "examples/congestion/network.yaml", 3, List.of(1024)),
          own("bands", 3, 64, 128, 256, 1024),
          own("dense", 3, 16, 32, 128),
          own("scatter", 3, 64, 128, 256, 1024),
          own("learner", 20, 1, 2, 8),
          own("tiny", 20, 1, 2, 8),
          new Case("dvs", Workloads.DVS.toString(), 3, List.of(1024)));

  /** These had no part in that. Keep it so: a network that guides a change moves to the others. */
  private static final List<Case> UNSEEN =
      List.of(
          own("pyramid", 3, 64, 128, 256, 1024),
          own("relay", 3, 64, 128, 256, 1024),
          own("hub", 3, 64, 128, 256, 1024),
          own("reservoir", 3, 64, 128, 256, 1024),
          new Case("plastic", "examples/workloads/plastic.yaml", 3, List.of(8, 32, 128)),
          new Case("n-mnist", "../shared/data/n-mnist/network.yaml", 3, List.of(8, 32, 128)),
          new Case("sinabs", "../shared/data/nir/cnn_sinabs.nir", 3, List.of(128, 256, 1024)));

  private record Case(String name, String file, int steps, List<Integer> coreSizes) {}

  /** One design's times: analytic, by cycles, and with no waiting at all. */
  private record Times(List<String> design, long analytic, long cycle, long unhindered) {}

  private TimingAccuracy() {}

  private static Case own(String name, int steps, Integer... coreSizes) {
    return new Case(name, "bench/networks/" + name + ".yaml", steps, List.of(coreSizes));
  }

  /** Given the names of networks, it lists their worst designs in place of the table. */
  public static void main(String[] words) {
    if (words.length > 0) {
      Stream.concat(SEEN.stream(), UNSEEN.stream())
          .filter(each -> List.of(words).contains(each.name()))
          .forEach(TimingAccuracy::printWorst);
      return;
    }
    System.out.println(
        "| Network | Designs | Congested | Rank correlation | Median error | Most too fast"
            + " | Most too slow |\n| --- | --- | --- | --- | --- | --- | --- |");
    print("All that shaped the model", SEEN);
    print("All that were kept out", UNSEEN);
  }

  private static void printWorst(Case each) {
    compare(each).stream()
        .sorted(
            Comparator.comparingDouble(
                times -> -Math.abs(Math.log((double) times.analytic() / times.cycle()))))
        .limit(WORST)
        .forEach(times -> System.out.println(each.name() + " " + times));
  }

  private static void print(String title, List<Case> cases) {
    List<Times> all = new ArrayList<>();
    for (Case each : cases) {
      if (Files.exists(Workloads.ROOT.resolve(each.file()))) {
        List<Times> times = compare(each);
        print("`" + each.name() + "`", times, Times::analytic);
        all.addAll(times);
      }
    }
    print("**" + title + "**", all, Times::analytic);
    print("The same, by the busiest core alone", all, Times::unhindered);
  }

  private static void print(String name, List<Times> times, ToLongFunction<Times> model) {
    double[] ratios =
        times.stream()
            .mapToDouble(each -> (double) model.applyAsLong(each) / each.cycle())
            .sorted()
            .toArray();
    double[] errors = Arrays.stream(ratios).map(ratio -> Math.abs(ratio - 1)).sorted().toArray();
    System.out.printf(
        Locale.ROOT,
        "| %s | %d | %d | %.3f | %.1f %% | %.2f× | %.2f× |%n",
        name,
        times.size(),
        times.stream().filter(each -> each.cycle() > 1.5 * each.unhindered()).count(),
        rankCorrelation(
            times.stream().mapToLong(model).toArray(),
            times.stream().mapToLong(Times::cycle).toArray()),
        100 * errors[errors.length / 2],
        1 / ratios[0],
        ratios[ratios.length - 1]);
  }

  private static List<Times> compare(Case each) {
    InputFiles files = new InputFiles();
    Path chipFile =
        each.name().equals("dvs")
            ? Workloads.DVS_CHIP
            : Workloads.ROOT.resolve("examples/workloads/chip.yaml");
    Chip base = ChipFiles.read(chipFile.toString(), Path.of(""), Origin.NONE, files);
    NirOptions nir = each.file().endsWith(".nir") ? new NirOptions(1.0, null) : NirOptions.NONE;
    NetworkSpec network =
        NetworkSource.read(Workloads.ROOT.resolve(each.file()), nir, Origin.NONE, files).on(base);
    Random random = new Random(each.name().hashCode());
    ActivityTape tape = record(network, base, each.steps());
    List<Times> times = new ArrayList<>();
    while (times.size() < DESIGNS) {
      try {
        List<String> design = RandomDesigns.draw(random, each.coreSizes());
        Chip chip = RandomDesigns.apply(design, base);
        Footprints footprints = Footprints.of(network, chip, Placer.place(network, chip));
        Meter analytic = new Meter(footprints, chip, TimingMode.ANALYTIC);
        Meter cycle = new Meter(footprints, chip, TimingMode.CYCLE);
        tape.play(analytic::book);
        tape.play(cycle::book);
        times.add(
            new Times(
                design,
                analytic.picoseconds(),
                cycle.picoseconds(),
                analytic.picoseconds() - analytic.costs().stallPicoseconds()));
      } catch (InputException | NocSettingsException refused) {
        // The network does not fit this design, or no such router can be built. Draw another.
      }
    }
    return times;
  }

  private static ActivityTape record(NetworkSpec network, Chip chip, int steps) {
    Random random = new Random(0);
    SpikeTrain.Builder builder = new SpikeTrain.Builder(network);
    for (int population :
        network.populationsWhere(
            model -> model instanceof InputModel input && !input.generates())) {
      int size = network.populations().get(population).size();
      for (int draw = 0; draw < INPUT_RATE * size * (SETTLING_STEPS + steps); draw++) {
        builder.add(random.nextInt(SETTLING_STEPS + steps), population, random.nextInt(size));
      }
    }
    SpikeTrain inputs = builder.build();
    Engine engine = new Machine(network, chip, MachineOptions.DEFAULT).engine();
    engine.setClamped(network.populationsWhere(NeuronModel::isVisible).length > 0);
    ActivityTape tape = new ActivityTape(engine.activity());
    for (int step = 0; step < SETTLING_STEPS + steps; step++) {
      inputs.before(engine);
      engine.update();
      engine.finish();
      if (step >= SETTLING_STEPS) {
        tape.append();
      }
    }
    return tape;
  }

  /** Returns Spearman's coefficient. Equal values share the mean of their ranks. */
  private static double rankCorrelation(long[] first, long[] second) {
    double both = 0;
    double firstSquares = 0;
    double secondSquares = 0;
    for (int i = 0; i < first.length; i++) {
      double one = centredRank(first, first[i]);
      double other = centredRank(second, second[i]);
      both += one * other;
      firstSquares += one * one;
      secondSquares += other * other;
    }
    return both / Math.sqrt(firstSquares * secondSquares);
  }

  private static double centredRank(long[] values, long value) {
    return Arrays.stream(values).map(other -> Long.compare(value, other)).sum() / 2.0;
  }
}
