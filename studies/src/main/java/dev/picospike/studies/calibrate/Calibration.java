package dev.picospike.studies.calibrate;

import dev.picospike.core.Origin;
import dev.picospike.core.chip.BarrierTable;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.ChipSetting;
import dev.picospike.core.chip.Scaling;
import dev.picospike.formats.chip.ChipFiles;
import dev.picospike.formats.text.AtomicFile;
import dev.picospike.loihi.BuiltInChips;
import dev.picospike.studies.calibrate.CalibrateResult.Agreement;
import dev.picospike.studies.job.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Fits a chip's prices to measured runs. Energy is counts times prices, plus static power times the
 * measured time. Time is fitted apart from it, by {@link RunTime}.
 */
public final class Calibration {
  public static final String STATIC_POWER = "static_power";
  public static final String BARRIER_FACTOR = "barrier_factor";
  public static final String BARRIER_ADDED = "barrier_added";

  /** With more runs than this, they are left out in so many groups, and not one by one. */
  private static final int MAX_FOLDS = 20;

  /** Another board's barrier may well be flat, where the chip's table rises with the tiles. */
  private static final double SHARE_OF_A_FLAT_BARRIER = 0.2;

  private final Chip chip;
  private final List<SimulatedRun> runs;
  private final BarrierTable givenBarrier;
  private final PriceBook energyBook;
  private final PriceBook timeBook;
  private final List<Unknown> energyUnknowns;
  private final List<Unknown> timeUnknowns;
  private final List<Observation> energies = new ArrayList<>();

  /** By run, for those that were timed. It is empty if they are too few. */
  private final Map<Integer, RunTime> times = new LinkedHashMap<>();

  /** The two fits to some of the runs. */
  private record Fits(PriceFit energy, @Nullable PriceFit time) {}

  private Calibration(Chip chip, List<SimulatedRun> runs) {
    this.chip = chip;
    this.runs = runs;
    givenBarrier = chip.with("technology.scaling", "fixed", Origin.NONE).datasheet().barrier();
    energyBook = new PriceBook(chip, PriceBook.Quantity.ENERGY);
    timeBook = new PriceBook(chip, PriceBook.Quantity.TIME);
    // The first pass finds which prices are in use, and so how long each run's row is.
    runs.forEach(run -> run.energyLines().forEach(line -> energyBook.charges(line, run)));
    runs.forEach(run -> energies.add(energy(run)));
    energyUnknowns = energyBook.unknowns();
    double milliwatts = Double.parseDouble(chip.settings().get("static_power.milliwatts"));
    energyUnknowns.add(new Unknown(STATIC_POWER, milliwatts, STATIC_POWER, 0.5));
    if (runs.stream().filter(run -> run.timing() != null).count() >= RunChecks.FEWEST_RUNS) {
      for (int index = 0; index < runs.size(); index++) {
        SimulatedRun.Timing timing = runs.get(index).timing();
        if (timing != null) {
          times.put(index, time(runs.get(index), timing));
        }
      }
    }
    timeUnknowns = timeBook.unknowns();
    timeUnknowns.add(new Unknown(BARRIER_FACTOR, 1, BARRIER_FACTOR));
    timeUnknowns.add(new Unknown(BARRIER_ADDED, 0, BARRIER_ADDED, SHARE_OF_A_FLAT_BARRIER));
  }

  public static CalibrateResult of(CalibrateRequest request, Job job) {
    Origin table = request.measurements().origin();
    List<Measurement> measurements = Measurement.read(request.measurements(), job.files());
    RunChecks.requireSome(measurements.size(), table);
    List<SimulatedRun> runs =
        measurements.stream().map(row -> SimulatedRun.read(row, job.files())).toList();
    Chip chip = request.chip() == null ? chipOf(runs) : request.chip();
    if (request.output() != null) {
      AtomicFile.probe(request.output(), job.files());
    }
    Calibration calibration = new Calibration(chip, runs);
    calibration.check(table, job);
    CalibrateResult result =
        calibration.fit(
            new FittedChip(
                chip,
                table,
                String.valueOf(request.measurements().path().getFileName()),
                runs.size()),
            job);
    RunChecks.notePoorFit(result, job.files());
    if (request.output() != null) {
      AtomicFile.write(request.output(), ChipFiles.write(result.chip()));
    }
    return result;
  }

  /** Returns the built-in chip that every run names, or else the default. */
  private static Chip chipOf(List<SimulatedRun> runs) {
    List<String> names = runs.stream().map(SimulatedRun::chipName).distinct().toList();
    boolean builtIn = names.size() == 1 && BuiltInChips.NAMES.contains(names.get(0));
    return ChipFiles.builtIn(builtIn ? names.get(0) : ChipFiles.DEFAULT, Origin.NONE);
  }

  private Observation energy(SimulatedRun run) {
    double[] counts = new double[energyBook.used().size() + 1];
    for (SimulatedRun.Line line : run.energyLines()) {
      energyBook.charges(line, run).forEach((price, count) -> counts[price] += count);
    }
    // Gated cores or another design draw less or more than the figure for one chip.
    double given = run.given("static_power.milliwatts");
    double chips = given > 0 ? run.staticMilliwatts() / given : run.chipsUsed();
    counts[counts.length - 1] = chips * run.measurement().timeNanoseconds();
    return new Observation.Linear(run.measurement().energyPicojoules(), counts);
  }

  private RunTime time(SimulatedRun run, SimulatedRun.Timing timing) {
    long given = givenBarrier.picoseconds(timing.tilesUsed());
    double slowdown = 1;
    if (given > 0 && chip.datasheet().scaling() == Scaling.PHYSICAL) {
      Origin row = run.measurement().origin();
      List<ChipSetting> technology =
          Stream.of("technology.node_nm", "technology.volts")
              .filter(run.settings()::containsKey)
              .map(key -> new ChipSetting(key, run.settings().getOrDefault(key, ""), row))
              .toList();
      BarrierTable barrier = chip.with(technology, row).datasheet().barrier();
      slowdown = (double) barrier.picoseconds(timing.tilesUsed()) / given;
    }
    return new RunTime(run, timing, timeBook, given / 1e3, slowdown);
  }

  private void check(Origin table, Job job) {
    if (!times.isEmpty()) {
      double scale = PriceFit.commonScale(timeUnknowns, List.copyOf(times.values()));
      RunChecks.checkUnit(scale, "time_ns", table, job.files());
    }
    RunChecks.checkUnit(
        PriceFit.commonScale(energyUnknowns, energies), "energy_pj", table, job.files());
    RunChecks.requireEnough(energyUnknowns, energies, table);
    RunChecks.noteOtherDesign(chip, runs, job.files());
    RunChecks.noteTiming(runs, job.files());
    if (times.isEmpty()) {
      job.files().note("too few of the results were timed, so the chip's times stay as they were.");
    }
  }

  private CalibrateResult fit(FittedChip fitted, Job job) {
    Fits all = fitTo(IntStream.range(0, runs.size()).boxed().toList());
    List<FittedPrice> energyPrices = all.energy().prices();
    fitted.setPrices(energyBook, energyPrices);
    fitted.setStaticPower(energyPrices.get(energyPrices.size() - 1));
    List<FittedPrice> timePrices = all.time() == null ? List.of() : all.time().prices();
    if (!timePrices.isEmpty()) {
      fitted.setPrices(timeBook, timePrices);
      fitted.setBarrier(
          givenBarrier.picosecondsByTiles(),
          timePrices.get(timePrices.size() - 2),
          timePrices.get(timePrices.size() - 1));
    }
    List<String> unused = new ArrayList<>(energyBook.names());
    energyBook.used().forEach(entry -> unused.remove(entry.name()));
    return new CalibrateResult(fitted.build(), energyPrices, timePrices, unused, compare(all, job));
  }

  private Fits fitTo(List<Integer> chosen) {
    List<RunTime> timed = chosen.stream().filter(times::containsKey).map(times::get).toList();
    TreeSet<Integer> receiving = new TreeSet<>();
    timed.forEach(run -> receiving.addAll(run.receivingUnknowns()));
    return new Fits(
        new PriceFit(energyUnknowns, chosen.stream().map(energies::get).toList(), List.of()),
        timed.isEmpty() ? null : new PriceFit(timeUnknowns, timed, List.copyOf(receiving)));
  }

  /**
   * Repeated measurements of one result are left out together, or each would vouch for the next.
   */
  private List<CalibrateResult.Run> compare(Fits all, Job job) {
    List<String> results = runs.stream().map(Calibration::folder).distinct().toList();
    int folds = Math.min(MAX_FOLDS, results.size());
    int[] foldOf = runs.stream().mapToInt(run -> results.indexOf(folder(run)) % folds).toArray();
    CalibrateResult.Run[] compared = new CalibrateResult.Run[runs.size()];
    for (int fold = 0; fold < folds; fold++) {
      job.progress().checkStop();
      int out = fold;
      List<Integer> kept =
          IntStream.range(0, runs.size()).filter(run -> foldOf[run] != out).boxed().toList();
      Fits others = kept.isEmpty() ? null : fitTo(kept);
      IntStream.range(0, runs.size())
          .filter(run -> foldOf[run] == out)
          .forEach(run -> compared[run] = compare(run, all, others));
      job.progress().report("fits", fold + 1, folds);
    }
    return Arrays.asList(compared);
  }

  private static String folder(SimulatedRun run) {
    return run.measurement().folder().normalize().toString();
  }

  private CalibrateResult.Run compare(int run, Fits all, @Nullable Fits others) {
    Measurement measured = runs.get(run).measurement();
    return new CalibrateResult.Run(
        measured.result(),
        new Agreement(
            measured.energyPicojoules(),
            picojoules(run, all),
            others == null ? Double.NaN : picojoules(run, others)),
        new Agreement(
            measured.timeNanoseconds(),
            nanoseconds(run, all),
            others == null ? Double.NaN : nanoseconds(run, others)));
  }

  private double nanoseconds(int run, Fits fits) {
    RunTime time = times.get(run);
    return time == null || fits.time() == null ? Double.NaN : time.modelled(fits.time().values());
  }

  /** Static energy runs over the fitted time where there is one, as it does in a simulation. */
  private double picojoules(int run, Fits fits) {
    double[] values = fits.energy().values();
    double nanoseconds = nanoseconds(run, fits);
    if (Double.isFinite(nanoseconds)) {
      values[values.length - 1] *= nanoseconds / runs.get(run).measurement().timeNanoseconds();
    }
    return energies.get(run).modelled(values);
  }
}
