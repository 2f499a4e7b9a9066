package dev.picospike.studies.learn;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.core.chip.ChipSpec;
import dev.picospike.core.cost.Counter;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.machine.Costs;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.formats.data.DataSet;
import dev.picospike.formats.data.DataSetFiles;
import dev.picospike.formats.network.NetworkReader;
import dev.picospike.formats.network.NetworkWriter;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.formats.text.Yaml;
import dev.picospike.studies.codes.Confusion;
import dev.picospike.studies.codes.Decoding;
import dev.picospike.studies.codes.Encoding;
import dev.picospike.studies.codes.Scaling;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Job;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.command.Outcome;
import dev.picospike.studies.command.TextTable;
import dev.picospike.studies.command.Workload;
import dev.picospike.studies.run.ChipOptions;
import dev.picospike.studies.run.CostSummary;
import dev.picospike.studies.run.CostText;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Trains a classifier on the chip, and tests it on held-out samples. */
public final class ClassifyCommand implements Workload {
  public static final Option TRAIN =
      Option.value(
          "train",
          "FILE",
          "",
          "Training data: label-first text or CSV, LIBSVM or IDX, gzipped or not.");
  public static final Option TEST =
      Option.of("test", Option.Kind.REQUIRED, "FILE", "Held-out data.");
  public static final Option CLASSES =
      Option.value("classes", "LIST", "", "Keep only these classes, such as 1,7.");
  public static final Option STEPS = Option.value("steps", "T", "32", "Steps for each sample.");
  public static final Option DECODE =
      Option.value("decode", "KIND", "likelihood", "count, likelihood or first-spike.");
  public static final Option WEIGHT_BITS = LearnOptions.WEIGHT_BITS;
  private static final Option PEAK_RATE =
      Option.value(
          "peak-rate",
          "P",
          "0.5",
          "The chance of a spike for the largest value, in the rate and population codes.");
  public static final Option TEACHER =
      Option.value(
          "teacher-period",
          "STEPS",
          "1",
          "The right output is taught to fire once in so many steps.");

  private static final Option TRAIN_LABELS =
      Option.value(
          "train-labels",
          "FILE",
          "",
          "The labels of IDX images, if their name does not lead to them.");
  private static final Option TEST_LABELS =
      Option.value("test-labels", "FILE", "", "The same for the test images.");
  private static final Option HIDDEN = Option.value("hidden", "N", "0", "Hidden neurons.");
  private static final Option CODE =
      Option.value(
          "code", "KIND", "rate", "rate, latency, time (Gaussian fields), population or levels.");
  private static final Option FIELDS =
      Option.value(
          "fields",
          "N",
          "4",
          "Neurons for each feature, in the time, population and levels codes.");
  private static final Option ONSET =
      Option.value(
          "onset",
          "STEP",
          "",
          "The first step that first-spike decoding hears. Default: a quarter of the steps.");
  public static final Option EPOCHS =
      Option.value(
          "epochs",
          "N",
          "",
          "Passes over the training data. Default: enough for about 60,000 samples.");
  private static final Option RATE =
      Option.value(
          "rate", "R", "20", "The learning rate, over the steps and the mean power of a sample.");
  private static final Option HIDDEN_RATE =
      Option.value(
          "hidden-rate",
          "R",
          "0",
          "The same for hidden neurons; at 0 they keep their random weights.");
  private static final Option SAVE = Option.value("save", "FILE", "", "Save the trained network.");
  private static final Option MODEL =
      Option.value("model", "FILE", "", "Test a saved network, with no training.");
  private static final int PRESENTATIONS = 60_000;
  private static final int HALVINGS = 4;
  private static final int NEEDED_INTEGER_BITS = 2;

  @Override
  public Usage usage() {
    return new Usage(
        "classify",
        "Train a classifier on the chip, and give its accuracy and energy.",
        "picospike classify --train zip.train.gz --test zip.test.gz --classes 1,7 --decode"
            + " first-spike",
        Option.join(
            ChipOptions.ALL,
            TRAIN,
            TEST,
            CLASSES,
            STEPS,
            HIDDEN,
            CODE,
            FIELDS,
            PEAK_RATE,
            DECODE,
            ONSET,
            WEIGHT_BITS,
            EPOCHS,
            RATE,
            HIDDEN_RATE,
            TEACHER,
            SAVE,
            MODEL,
            TRAIN_LABELS,
            TEST_LABELS));
  }

  @Override
  public List<String> figures() {
    return CostSummary.figures(
        "accuracy",
        "baseline_accuracy",
        "energy_per_inference_pj",
        "energy_per_training_sample_pj",
        "latency_per_inference_ns",
        "steps_per_inference",
        "spikes_per_inference",
        "io_energy_share");
  }

  @Override
  public Outcome run(Arguments arguments, Job job) {
    MachineOptions options = ChipOptions.machine(arguments, job);
    ChipSpec chip = LearnOptions.chip(arguments, NEEDED_INTEGER_BITS, job);
    Prepared prepared = arguments.has(MODEL) ? load(arguments, job) : prepare(arguments, job);
    ClassifierSetup setup = prepared.setup();
    Examples test =
        Examples.of(
            read(arguments, TEST, TEST_LABELS, setup.scaling().lows().length, job),
            setup,
            arguments.has(CLASSES) || arguments.has(MODEL),
            job.files());
    Examples training = prepared.examples();
    Node.Mapping summary = new Node.Mapping();
    TextTable facts = new TextTable("ll");
    List<Engine> engines = new ArrayList<>();
    NetworkSpec network = prepared.network();
    Node.Mapping charts = new Node.Mapping();
    if (training != null) {
      Machine trainer = new Machine(network, chip, options);
      int epochs =
          arguments.has(EPOCHS)
              ? arguments.count(EPOCHS, 1, 1_000_000)
              : Math.max(1, PRESENTATIONS / training.size());
      charts.put(
          "curve",
          train(new Presenter(trainer, setup, "train"), training, epochs, options.seed(), job));
      engines.add(trainer.engine());
      network = trainer.engine().learned();
      Costs costs = trainer.meter().costs();
      double picojoules = costs.totalPicojoules() / epochs / training.size();
      double baseline =
          job.memo()
              .get(
                  Double.class,
                  arguments.texts(TRAIN, TEST, CLASSES),
                  () -> Softmax.accuracy(training, test, setup.classes().size()));
      summary
          .put("baseline_accuracy", baseline)
          .put("energy_per_training_sample_pj", picojoules)
          .put(
              "training",
              CostSummary.addTotals(
                  new Node.Mapping()
                      .put("samples", training.size())
                      .put("epochs", epochs)
                      .put("steps", costs.steps()),
                  costs));
      facts
          .row("Softmax baseline", TextTable.percent(baseline))
          .row(
              "Energy per training sample",
              TextTable.energy(picojoules)
                  + ", over "
                  + epochs
                  + " epochs of "
                  + Names.count(training.size()));
    }
    Machine tester = new Machine(network.withLearning(LearningSettings.NONE), chip, options);
    if (arguments.has(SAVE)) {
      NetworkWriter.write(tester.engine().network(), setup.write(), arguments.path(SAVE));
    }
    engines.add(tester.engine());
    String text = test(tester, setup, test, summary, facts, job);
    CostSummary.addOverflows(summary, engines, job.files());
    return new Outcome(summary, text, charts);
  }

  /** A network and how to use it, with its training data unless it was saved. */
  private record Prepared(
      NetworkSpec network, ClassifierSetup setup, @Nullable Examples examples) {}

  private static DataSet read(
      Arguments arguments, Option file, Option labels, int leastFeatures, Job job) {
    return job.memo()
        .get(
            DataSet.class,
            List.of(arguments.texts(file, labels), leastFeatures),
            () ->
                DataSetFiles.read(
                    arguments.path(file),
                    arguments.pathOrNull(labels),
                    leastFeatures,
                    arguments.origin(file),
                    job.files()));
  }

  private static Prepared load(Arguments arguments, Job job) {
    arguments.refuse(
        "a saved model is not trained again",
        TRAIN,
        TRAIN_LABELS,
        CLASSES,
        STEPS,
        HIDDEN,
        CODE,
        FIELDS,
        PEAK_RATE,
        DECODE,
        ONSET,
        EPOCHS,
        RATE,
        HIDDEN_RATE,
        TEACHER,
        SAVE);
    Path file = arguments.path(MODEL);
    Node root =
        Yaml.parse(job.files().text(file, arguments.origin(MODEL)), Origin.of(file.toString()));
    NetworkSpec network = NetworkReader.read(root, InputFiles.folderOf(file), job.files());
    return new Prepared(network, ClassifierSetup.read(root, network), null);
  }

  private static Prepared prepare(Arguments arguments, Job job) {
    if (!arguments.has(TRAIN)) {
      throw arguments.error(
          TRAIN, "is missing.", "Give training data, or a saved network with --model.");
    }
    DataSet data = read(arguments, TRAIN, TRAIN_LABELS, 0, job);
    int testFeatures = read(arguments, TEST, TEST_LABELS, data.features(), job).features();
    // A sparse file's last features may occur only in the test data.
    data =
        testFeatures > data.features()
            ? read(arguments, TRAIN, TRAIN_LABELS, testFeatures, job)
            : data;
    List<String> classes = classes(arguments, data);
    Encoding encoding = arguments.choice(CODE, Encoding.class);
    Decoding decoding = arguments.choice(DECODE, Decoding.class);
    boolean single = encoding == Encoding.RATE || encoding == Encoding.LATENCY;
    if (single) {
      arguments.refuse("this code has one neuron for each feature", FIELDS);
    }
    if (decoding != Decoding.FIRST_SPIKE) {
      arguments.refuse("the decoder is not first-spike", ONSET);
    }
    int steps = arguments.count(STEPS, 2, ClassifierSetup.MAX_STEPS);
    ClassifierSetup setup =
        new ClassifierSetup(
            classes,
            Scaling.of(
                data.samples().stream()
                    .filter(sample -> classes.contains(sample.label()))
                    .map(DataSet.Sample::features)
                    .toList()),
            encoding,
            single ? 1 : arguments.count(FIELDS, 1, ClassifierSetup.MAX_FIELDS),
            arguments.real(PEAK_RATE, ClassifierSetup.MIN_PEAK_RATE, 1),
            steps,
            decoding,
            arguments.has(ONSET) ? arguments.count(ONSET, 0, steps - 1) : Math.max(1, steps / 4),
            arguments.count(TEACHER, 1, steps));
    Examples examples = Examples.of(data, setup, true, job.files());
    return new Prepared(
        ClassifierNetwork.build(
            setup,
            examples,
            arguments.count(HIDDEN, 0, 100_000),
            arguments.real(RATE, 0, 1000),
            arguments.real(HIDDEN_RATE, 0, 1000),
            arguments.seed()),
        setup,
        examples);
  }

  private static List<String> classes(Arguments arguments, DataSet data) {
    List<String> present =
        data.samples().stream()
            .map(DataSet.Sample::label)
            .distinct()
            .sorted(
                Comparator.comparing(
                        Numbers::decimalOrNull,
                        Comparator.nullsLast(Comparator.<BigDecimal>naturalOrder()))
                    .thenComparing(Comparator.naturalOrder()))
            .toList();
    List<String> chosen =
        arguments.has(CLASSES)
            ? Arrays.stream(arguments.text(CLASSES).split(",", -1))
                .map(DataSet::normalLabel)
                .toList()
            : present;
    chosen.stream()
        .filter(label -> !present.contains(label))
        .findFirst()
        .ifPresent(
            label -> {
              throw data.origin()
                  .error(
                      "it has no sample of the class " + Names.quote(label) + ".",
                      Names.suggest(label, present));
            });
    List<String> classes = present.stream().filter(chosen::contains).toList();
    if (classes.size() < 2 || (classes.size() > 20 && 2 * classes.size() > data.samples().size())) {
      throw data.origin()
          .error(
              "it has " + classes.size() + " classes in " + data.samples().size() + " samples.",
              "There must be at least two, and the label must be the first column or one named"
                  + " 'label'.");
    }
    return classes;
  }

  /** The rate is halved at even intervals. Returns each epoch's share of right answers. */
  private static Node train(
      Presenter presenter, Examples training, int epochs, long seed, Job job) {
    double[] right = new double[epochs];
    long all = (long) epochs * training.size();
    long shown = 0;
    for (int epoch = 0; epoch < epochs; epoch++) {
      for (int sample : training.shuffled(seed, epoch)) {
        job.progress().checkStop();
        presenter.slowDown((int) (shown * (HALVINGS + 1) / all));
        right[epoch] +=
            presenter.teach(training.features()[sample], training.labels()[sample])
                    == training.labels()[sample]
                ? 1.0 / training.size()
                : 0;
        job.progress().report("training", ++shown, all);
      }
    }
    job.table(
        "epochs.csv",
        csv -> {
          csv.row("epoch", "training_accuracy");
          IntStream.range(0, epochs)
              .forEach(epoch -> csv.whole(epoch + 1L).real(right[epoch]).endRow());
        });
    return new Node.Mapping()
        .put("x_name", "Epoch")
        .put("y_name", "Training accuracy")
        .put("x", Node.list(IntStream.rangeClosed(1, epochs).toArray()))
        .put("series", new Node.Mapping().put("chip", Node.list(right)));
  }

  private static String test(
      Machine machine,
      ClassifierSetup setup,
      Examples test,
      Node.Mapping summary,
      TextTable facts,
      Job job) {
    Presenter presenter = new Presenter(machine, setup, "test");
    Confusion confusion = new Confusion(setup.classes());
    for (int sample = 0; sample < test.size(); sample++) {
      job.progress().checkStop();
      confusion.add(test.labels()[sample], presenter.classify(test.features()[sample]));
    }
    Costs costs = machine.meter().costs();
    double samples = test.size();
    confusion.addTo(summary, job);
    summary.entries().putAll(CostSummary.chip(machine.meter()).entries());
    CostSummary.addTotals(
        summary
            .put("test_samples", test.size())
            .put("kernel", machine.kernelName())
            .put("arithmetic", Names.of(machine.options().arithmetic()))
            .put("energy_per_inference_pj", costs.totalPicojoules() / samples)
            .put("latency_per_inference_ns", costs.nanoseconds() / samples)
            .put("steps_per_inference", costs.steps() / samples)
            .put(
                "spikes_per_inference",
                (costs.count(Counter.SPIKES) + costs.count(Counter.INPUT_SPIKES)) / samples)
            .put("io_energy_share", LearnOptions.inputOutputShare(costs)),
        costs);
    facts
        .row("Accuracy on the chip", confusion.describe())
        .row(
            "Energy per inference",
            TextTable.energy(costs.totalPicojoules() / samples)
                + ", in "
                + Numbers.rounded(costs.steps() / samples, 3)
                + " steps and "
                + TextTable.time(costs.nanoseconds() / samples))
        .row(
            "Input and output",
            TextTable.percent(LearnOptions.inputOutputShare(costs)) + " of its dynamic energy");
    return facts + "\nEach inference:\n" + CostText.energy(costs, test.size()) + confusion.table();
  }
}
