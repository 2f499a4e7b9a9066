package dev.picospike.studies.learn;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.formats.data.DataSet;
import dev.picospike.formats.data.DataSetFiles;
import dev.picospike.formats.network.NetworkReader;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.codes.Decoding;
import dev.picospike.studies.codes.Encoding;
import dev.picospike.studies.codes.Scaling;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Job;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.run.ChipOptions;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The options of classify, and the data and the network that they describe. */
public final class ClassifyOptions {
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
      Option.value("decode", "KIND", "likelihood", "count, likelihood or first-spike.")
          .among(Decoding.values());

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
              "code",
              "KIND",
              "rate",
              "rate, latency, time (Gaussian fields), population or levels.")
          .among(Encoding.values());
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
  static final Option SAVE = Option.value("save", "FILE", "", "Save the trained network.");
  private static final Option MODEL =
      Option.value("model", "FILE", "", "Test a saved network, with no training.");
  static final List<Option> ALL =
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
          LearnOptions.WEIGHT_BITS,
          EPOCHS,
          RATE,
          HIDDEN_RATE,
          TEACHER,
          SAVE,
          MODEL,
          TRAIN_LABELS,
          TEST_LABELS);

  /** A network and how to use it, with its training data unless it was saved. */
  record Prepared(NetworkSpec network, ClassifierSetup setup, @Nullable Examples examples) {}

  private ClassifyOptions() {}

  static Prepared prepared(Arguments arguments, Job job) {
    return arguments.has(MODEL) ? load(arguments, job) : prepare(arguments, job);
  }

  static Examples testExamples(Arguments arguments, ClassifierSetup setup, Job job) {
    return Examples.of(
        read(arguments, TEST, TEST_LABELS, setup.scaling().lows().length, job),
        setup,
        arguments.has(CLASSES) || arguments.has(MODEL),
        job.files());
  }

  static void readFiles(Arguments arguments, Job job) {
    if (arguments.has(MODEL)) {
      load(arguments, job);
    } else if (arguments.has(TRAIN)) {
      read(arguments, TRAIN, TRAIN_LABELS, 0, job);
    }
    read(arguments, TEST, TEST_LABELS, 0, job);
  }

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
    Node root = job.files().yaml(file, arguments.origin(MODEL));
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
    if (encoding != Encoding.RATE && encoding != Encoding.POPULATION) {
      arguments.refuse("this code does not fire at random", PEAK_RATE);
    }
    if (decoding != Decoding.FIRST_SPIKE) {
      arguments.refuse("the decoder is not first-spike", ONSET);
    }
    int steps = arguments.count(STEPS, 2, ClassifierSetup.MAX_STEPS);
    ClassifierSetup setup =
        new ClassifierSetup(
            classes,
            data.columns(),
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
    Examples.noteLoneSamples(data, classes, job.files());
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
}
