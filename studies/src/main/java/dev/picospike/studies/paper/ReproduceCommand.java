package dev.picospike.studies.paper;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.Origin;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Command;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.command.Workload;
import dev.picospike.studies.frontend.ClassifyCommand;
import dev.picospike.studies.frontend.PredictCommand;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.job.Memo;
import dev.picospike.studies.job.Spread;
import dev.picospike.studies.options.ChipOptions;
import dev.picospike.studies.options.ClassifyOptions;
import dev.picospike.studies.options.LearnOptions;
import dev.picospike.studies.present.Outcome;
import dev.picospike.studies.present.TextTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reruns each results figure of the paper, and adds each against energy and against weight bits.
 */
public final class ReproduceCommand implements Command {
  private static final Option TRAIN =
      Option.value("train", "FILE", "", "USPS training digits, for the classification figures.");
  private static final Option TEST = Option.value("test", "FILE", "", "USPS test digits.");
  private static final Option CLASSES =
      Option.value("classes", "LIST", "1,7", "The digits to tell apart.");
  private static final Option SERIES =
      Option.value("series", "FILE", "", "The leaf stream, for the prediction figures.");
  private static final Option SEEDS = Option.value("seeds", "N", "3", "Runs of each setting.");
  private static final Option OUT =
      Option.value(Option.OUT.name(), "DIR", "figures", "Folder for the plots and their tables.");
  private static final int[] BITS = {4, 6, 8, 12, 16};
  private static final double PERCENT = 100;
  private static final double MICROJOULES = 1e-6;
  private static final String ACCURACY = "Accuracy (percent)";
  private static final String CODE_SETTINGS =
      "2 visible and 5 hidden neurons; a memory of 12 samples for rate, and 8 for time";
  private static final String ERROR = "Mean absolute error";
  private static final String SAMPLE_ENERGY = "Energy per sample (uJ)";

  @Override
  public Usage usage() {
    return new Usage(
        "reproduce",
        "Rerun the figures of the probabilistic-SNN paper, with their energy.",
        "picospike reproduce --train zip.train.gz --test zip.test.gz --series stream.csv --out"
            + " figures",
        List.of(
            TRAIN,
            TEST,
            CLASSES,
            SERIES,
            SEEDS,
            ChipOptions.CHIP,
            ChipOptions.SET,
            ChipOptions.TIMING,
            OUT));
  }

  @Override
  public Outcome run(Arguments arguments, Job job) {
    if (arguments.has(TRAIN) != arguments.has(TEST)
        || !(arguments.has(TRAIN) || arguments.has(SERIES))) {
      throw Origin.NONE.error(
          "there is no data to rerun the figures on.",
          "Give --train and --test, or --series, or all three.");
    }
    Job shared = new Job(job.files(), null, null, job.progress(), new Memo(), job.threads());
    int seeds = arguments.count(SEEDS, 1, 1000);
    int all = (arguments.has(TRAIN) ? 15 : 0) + (arguments.has(SERIES) ? 27 : 0);
    long[] done = {0};
    BiFunction<Workload, Arguments, Trials> trials =
        (workload, options) -> {
          job.progress().report("settings", done[0]++, all);
          return Trials.of(workload, options, seeds, shared);
        };
    List<Figure> figures = new ArrayList<>();
    if (arguments.has(TRAIN)) {
      figures.addAll(
          classification(
              options -> trials.apply(new ClassifyCommand(), options),
              arguments
                  .orElse(CLASSES, CLASSES.fallback())
                  .with(ClassifyOptions.TEACHER, "3")
                  .with(ClassifyOptions.EPOCHS, "10")));
    }
    if (arguments.has(SERIES)) {
      Function<Arguments, Trials> predict = options -> trials.apply(new PredictCommand(), options);
      figures.addAll(
          hiddenNeurons(
              predict,
              arguments.with(PredictCommand.VISIBLE, "9").with(PredictCommand.EXPANSION, "5")));
      figures.addAll(
          codes(
              predict,
              arguments.with(PredictCommand.VISIBLE, "2").with(PredictCommand.HIDDEN, "5")));
    }
    TextTable table = new TextTable("ll");
    for (Figure figure : figures) {
      figure.write(requireNonNull(job.out()), job);
      table.row(figure.name() + ".svg", figure.title());
    }
    return new Outcome(
        new Node.Mapping()
            .put("seeds", seeds)
            .put("figures", Node.list(figures.stream().map(figure -> Node.of(figure.name())))),
        table + (arguments.has(SERIES) ? trends(figures) : ""));
  }

  /** Returns the paper's two trends in numbers, each under the settings that gave it. */
  private static String trends(List<Figure> figures) {
    Map<String, String> settings =
        Map.of(
            "error-hidden",
                "rate code, 9 visible neurons, 5 steps to a sample; the memory is in samples",
            "codes-error", CODE_SETTINGS,
            "codes-spikes", CODE_SETTINGS);
    return figures.stream()
        .filter(figure -> settings.containsKey(figure.name()))
        .map(
            figure ->
                "\n" + figure.title() + "\n(" + settings.get(figure.name()) + ")\n" + figure.text())
        .collect(Collectors.joining());
  }

  private static List<Figure> classification(Function<Arguments, Trials> classify, Arguments base) {
    Figure steps = new Figure("accuracy-steps", "Accuracy against T", "Steps", ACCURACY);
    Figure energy =
        new Figure(
            "accuracy-energy", "Accuracy against energy", "Energy per inference (uJ)", ACCURACY);
    Figure bits =
        new Figure(
            "accuracy-bits", "Accuracy against weight bits, at T = 32", "Weight bits", ACCURACY);
    for (String decoder : List.of("count", "likelihood")) {
      for (int length : new int[] {4, 8, 16, 32, 64}) {
        Trials trials =
            classify.apply(
                base.with(ClassifyOptions.DECODE, decoder)
                    .with(ClassifyOptions.STEPS, Integer.toString(length)));
        steps.add(decoder, length, trials.figure("accuracy", PERCENT));
        energy.add(
            decoder,
            trials.figure("energy_per_inference_pj", MICROJOULES).mean(),
            trials.figure("accuracy", PERCENT));
        if (decoder.equals("likelihood")) {
          steps.add("softmax", length, trials.figure("baseline_accuracy", PERCENT));
        }
      }
    }
    Arrays.stream(BITS)
        .forEach(
            width ->
                bits.add(
                    "likelihood",
                    width,
                    classify
                        .apply(base.with(LearnOptions.WEIGHT_BITS, Integer.toString(width)))
                        .figure("accuracy", PERCENT)));
    return List.of(steps, energy, bits);
  }

  private static List<Figure> hiddenNeurons(Function<Arguments, Trials> predict, Arguments base) {
    Figure trace =
        new Figure(
            "prediction-trace", "The end of the series and its prediction", "Sample", "Value");
    Figure spikes =
        new Figure("prediction-spikes", "The spikes over the same samples", "Sample", "Spikes");
    Figure time =
        new Figure(
            "error-training",
            "Error against training time, with a memory of 2 samples",
            "Samples seen",
            ERROR);
    Figure energy =
        new Figure(
            "error-energy",
            "Error against the energy spent so far, with a memory of 2 samples",
            "Energy (mJ)",
            ERROR);
    Figure bits =
        new Figure(
            "error-bits", "Error against weight bits, with 2 hidden neurons", "Weight bits", ERROR);
    Figure count =
        new Figure("error-hidden", "Error against hidden neurons", "Hidden neurons", ERROR);
    for (int hidden : new int[] {0, 1, 2, 5}) {
      Arguments sized = base.with(PredictCommand.HIDDEN, Integer.toString(hidden));
      Trials trials = predict.apply(sized.with(PredictCommand.MEMORY, "2"));
      Trials longMemory = predict.apply(sized.with(PredictCommand.MEMORY, "12"));
      count.add("memory 2", hidden, trials.figure("mae", 1));
      count.add("memory 12", hidden, longMemory.figure("mae", 1));
      addCurve(
          time,
          hidden + " hidden",
          trials.curve("curve", "x"),
          1,
          trials.curve("curve", "series", "chip"));
      addCurve(
          energy,
          hidden + " hidden",
          trials.curve("curve", "energy_pj"),
          1e-9,
          trials.curve("curve", "series", "chip"));
      Trials first = new Trials(longMemory.outcomes().subList(0, 1));
      if (hidden == 2) {
        Stream.of("series", "prediction")
            .forEach(
                line ->
                    addCurve(
                        trace,
                        line,
                        first.curve("trace", "x"),
                        1,
                        first.curve("trace", "series", line)));
        addCurve(
            spikes, "all neurons", first.curve("trace", "x"), 1, first.curve("trace", "spikes"));
      } else if (hidden == 5) {
        addCurve(
            time,
            "last value",
            first.curve("curve", "x"),
            1,
            first.curve("curve", "series", "last value"));
      }
    }
    Arrays.stream(BITS)
        .forEach(
            width ->
                bits.add(
                    "2 hidden",
                    width,
                    predict
                        .apply(base.with(LearnOptions.WEIGHT_BITS, Integer.toString(width)))
                        .figure("mae", 1)));
    return List.of(trace, spikes, count, time, energy, bits);
  }

  private static void addCurve(
      Figure figure, String line, List<Spread> xs, double factor, List<Spread> ys) {
    IntStream.range(0, xs.size())
        .forEach(point -> figure.add(line, factor * xs.get(point).mean(), ys.get(point)));
  }

  private static List<Figure> codes(Function<Arguments, Trials> predict, Arguments base) {
    Figure error =
        new Figure("codes-error", "Rate against time code: error", "Steps per sample", ERROR);
    Figure spikes =
        new Figure(
            "codes-spikes",
            "Rate against time code: spikes over the test samples",
            "Steps per sample",
            "Spikes");
    Figure energy =
        new Figure(
            "codes-energy", "Rate against time code: error against energy", SAMPLE_ENERGY, ERROR);
    Figure bits =
        new Figure(
            "codes-bits", "Rate against time code: weight bits, at 5 steps", "Weight bits", ERROR);
    for (String code : List.of("rate", "time")) {
      Arguments coded = base.with(PredictCommand.CODE, code);
      for (int expansion : new int[] {1, 3, 5, 8}) {
        Trials trials =
            predict.apply(coded.with(PredictCommand.EXPANSION, Integer.toString(expansion)));
        error.add(code, expansion, trials.figure("mae", 1));
        spikes.add(code, expansion, trials.figure("test_spikes", 1));
        energy.add(
            code,
            trials.figure("energy_per_sample_pj", MICROJOULES).mean(),
            trials.figure("mae", 1));
      }
      IntStream.of(4, 8, 16)
          .forEach(
              width ->
                  bits.add(
                      code,
                      width,
                      predict
                          .apply(
                              coded
                                  .with(PredictCommand.EXPANSION, "5")
                                  .with(LearnOptions.WEIGHT_BITS, Integer.toString(width)))
                          .figure("mae", 1)));
    }
    return List.of(error, spikes, energy, bits);
  }
}
