package dev.picospike.studies.options;

import dev.picospike.core.chip.Chip;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.studies.codes.Decoding;
import dev.picospike.studies.codes.Encoding;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.learn.Classification;
import dev.picospike.studies.learn.ClassifierData;
import dev.picospike.studies.learn.ClassifierSetup;
import dev.picospike.studies.learn.ClassifyRequest;
import java.util.List;

/** The options of classify. */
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
  private static final Option SAVE = Option.value("save", "FILE", "", "Save the trained network.");
  private static final Option MODEL =
      Option.value("model", "FILE", "", "Test a saved network, with no training.");
  public static final List<Option> ALL =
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

  private ClassifyOptions() {}

  public static ClassifyRequest request(Arguments arguments, Job job) {
    MachineOptions options = ChipOptions.machine(arguments, job);
    Chip chip = LearnOptions.chip(arguments, Classification.NEEDED_INTEGER_BITS, job);
    return new ClassifyRequest(
        data(arguments),
        arguments.has(MODEL) ? saved(arguments) : training(arguments),
        chip,
        options,
        arguments.pathOrNull(SAVE));
  }

  /** Reads every file that these options name. */
  public static void readFiles(Arguments arguments, Job job) {
    ClassifierData data = data(arguments);
    if (arguments.has(MODEL)) {
      Classification.check(saved(arguments), job);
    } else if (data.train() != null) {
      data.train().read(0, job);
    }
    data.test().read(0, job);
  }

  private static ClassifierData data(Arguments arguments) {
    return new ClassifierData(
        arguments.has(TRAIN)
            ? new ClassifierData.Source(arguments.file(TRAIN), arguments.pathOrNull(TRAIN_LABELS))
            : null,
        new ClassifierData.Source(arguments.file(TEST), arguments.pathOrNull(TEST_LABELS)),
        arguments.list(CLASSES));
  }

  private static ClassifyRequest.Saved saved(Arguments arguments) {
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
    return new ClassifyRequest.Saved(arguments.file(MODEL));
  }

  private static ClassifyRequest.Training training(Arguments arguments) {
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
    return new ClassifyRequest.Training(
        encoding,
        single ? 1 : arguments.count(FIELDS, 1, ClassifierSetup.MAX_FIELDS),
        arguments.real(PEAK_RATE, ClassifierSetup.MIN_PEAK_RATE, 1),
        steps,
        decoding,
        arguments.has(ONSET) ? arguments.count(ONSET, 0, steps - 1) : Math.max(1, steps / 4),
        arguments.count(TEACHER, 1, steps),
        arguments.count(HIDDEN, 0, 100_000),
        arguments.real(RATE, 0, 1000),
        arguments.real(HIDDEN_RATE, 0, 1000),
        arguments.has(EPOCHS) ? arguments.count(EPOCHS, 1, 1_000_000) : null);
  }
}
