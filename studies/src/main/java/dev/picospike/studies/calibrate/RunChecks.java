package dev.picospike.studies.calibrate;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.Effect;
import dev.picospike.formats.text.InputFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Refuses measurements that cannot give prices, and warns of those that may give wrong ones. */
final class RunChecks {
  /** Fewer leave nothing to fit once one run is left out and two estimate the noise. */
  static final int FEWEST_RUNS = 5;

  /** A price is a main one if it makes up so much of some run. */
  private static final double MAIN_SHARE = 0.1;

  // A board that is this many times off the chip is refused, or else gets a warning.
  private static final double WRONG_UNIT = 1e5;
  private static final double SUSPECT_UNIT = 100;

  private static final double POOR_ERROR = 0.1;
  private static final double MUCH_LINK_SHARE = 0.1;

  private RunChecks() {}

  static void requireSome(int runs, Origin table) {
    if (runs < FEWEST_RUNS) {
      throw table.error(
          "too few measurements: the table has %s, and a fit needs at least %s."
              .formatted(runs, FEWEST_RUNS),
          "Measure more runs, which differ in their neurons, synapses and rates. 14 is a good"
              + " start.");
    }
  }

  static void requireEnough(List<Unknown> unknowns, List<Observation> runs, Origin table) {
    double[] starts = unknowns.stream().mapToDouble(Unknown::start).toArray();
    double[] perUnit = Factors.largestSharesPerUnit(starts, runs);
    List<String> main =
        IntStream.range(0, starts.length)
            .filter(each -> starts[each] * perUnit[each] >= MAIN_SHARE)
            .mapToObj(each -> unknowns.get(each).name())
            .toList();
    if (runs.size() <= main.size()) {
      throw table.error(
          "too few measurements: the table has %s, and %s prices each make up a tenth of some run: %s."
              .formatted(runs.size(), main.size(), String.join(", ", main)),
          "Measure at least " + (main.size() + 1) + " runs.");
    }
  }

  /** Catches a column in joules or in seconds. */
  static void checkUnit(double scale, String column, Origin table, InputFiles files) {
    double off = Math.max(scale, 1 / scale);
    String cause =
        "%s is about %s times what the chip's prices give."
            .formatted(column, Numbers.rounded(scale, 2));
    String remedy = "Check the unit: energies are in picojoules, and times in nanoseconds.";
    if (off > WRONG_UNIT) {
      throw table.error(cause, remedy);
    }
    if (off > SUSPECT_UNIT) {
      files.note(table.say(cause + " " + remedy));
    }
  }

  /** Runs may differ in design, but if none has the chip's, the wrong chip was probably named. */
  static void noteOtherDesign(Chip chip, List<SimulatedRun> runs, InputFiles files) {
    List<String> keys = new ArrayList<>(chip.settingsAffecting(Effect.PARTS).keySet());
    keys.add("technology.scaling");
    keys.removeIf(
        key ->
            runs.stream()
                .map(run -> run.settings().get(key))
                .anyMatch(text -> text == null || text.equals(chip.settings().get(key))));
    if (!keys.isEmpty()) {
      files.note(
          "every run differs from the chip %s in %s. The fitted chip keeps the design of --chip."
              .formatted(Names.quote(chip.name()), String.join(", ", keys)));
    }
  }

  static void noteTiming(List<SimulatedRun> runs, InputFiles files) {
    for (SimulatedRun run : runs) {
      List<String> name = List.of(Names.quote(run.measurement().result()));
      if (run.timing() == null) {
        files.note(
            "these results do not say where their time went, and count only for energy: ",
            name,
            ". Use 'picospike run' again, with analytic or cycle timing.");
      } else if (run.timing().linkShare() > MUCH_LINK_SHARE) {
        files.note(
            "a link or the broadcaster ends many steps of ",
            name,
            ". Their speed is not fitted, so the fitted times may be off.");
      }
    }
  }

  static void notePoorFit(CalibrateResult result, InputFiles files) {
    for (CalibrateResult.Run run : result.runs()) {
      if (Math.abs(run.energyPicojoules().leftOutError()) > POOR_ERROR
          || Math.abs(run.timeNanoseconds().leftOutError()) > POOR_ERROR) {
        files.note(
            "a fit to the other runs misses these by more than 10 %: ",
            List.of(Names.quote(run.result())), ". Check their rows, or add runs like them.");
      }
    }
  }
}
