package dev.picospike.studies.options;

import dev.picospike.core.Numbers;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.core.network.LearningSettings;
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
  private static final Option HIDDEN =
      Option.value(
          "hidden",
          "N",
          "0",
          "Hidden neurons. A vector signal also trains several layers, such as 128,64.");
  private static final Option SIGNAL =
      Option.value(
              "signal",
              "KIND",
              "scalar",
              "What hidden neurons learn from: scalar (one number) or vector (each output's"
                  + " error).")
          .among(Signal.values());
  private static final Option FEEDBACK =
      Option.value(
              "feedback",
              "KIND",
              "symmetric",
              "How hidden neurons weight a vector's errors: symmetric, sign or random.")
          .among(LearningSettings.Feedback.values());
  private static final Option NEURON =
      Option.value(
              "neuron",
              "KIND",
              "",
              "The hidden neurons: glm or lif. Default: glm, or lif under a vector signal.")
          .among(ClassifyRequest.Neuron.values());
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
          "rate",
          "R",
          "",
          "The learning rate, which is scaled to suit the data. Default: 20, or 1 under a vector"
              + " signal.");
  private static final Option HIDDEN_RATE =
      Option.value(
          "hidden-rate",
          "R",
          "",
          "The same for hidden neurons; at 0 they keep their random weights. Default: 0, or 1 under"
              + " a vector signal.");
  private static final Option SHIFT =
      Option.value(
          "shift",
          "PIXELS",
          "0",
          "Move each square training image at random, by up to so many pixels each way.");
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
          SIGNAL,
          FEEDBACK,
          NEURON,
          CODE,
          FIELDS,
          PEAK_RATE,
          DECODE,
          ONSET,
          LearnOptions.WEIGHT_BITS,
          EPOCHS,
          RATE,
          HIDDEN_RATE,
          SHIFT,
          TEACHER,
          SAVE,
          MODEL,
          TRAIN_LABELS,
          TEST_LABELS);

  private static final int MAX_HIDDEN = 100_000;

  private enum Signal {
    SCALAR,
    VECTOR
  }

  private ClassifyOptions() {}

  public static ClassifyRequest request(Arguments arguments, Job job) {
    MachineOptions options = ChipOptions.machine(arguments, job);
    Chip chip = LearnOptions.chip(arguments, Classification.NEEDED_INTEGER_BITS, job);
    return new ClassifyRequest(
        data(arguments),
        arguments.has(MODEL) ? saved(arguments) : training(arguments, job),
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
        SIGNAL,
        FEEDBACK,
        NEURON,
        CODE,
        FIELDS,
        PEAK_RATE,
        DECODE,
        ONSET,
        EPOCHS,
        RATE,
        HIDDEN_RATE,
        SHIFT,
        TEACHER,
        SAVE);
    return new ClassifyRequest.Saved(arguments.file(MODEL));
  }

  private static ClassifyRequest.Training training(Arguments arguments, Job job) {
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
    List<Integer> hidden = hiddenLayers(arguments);
    boolean vector = arguments.choice(SIGNAL, Signal.class) == Signal.VECTOR;
    if (!vector) {
      checkScalar(arguments, hidden);
    }
    int steps = arguments.count(STEPS, vector ? hidden.size() + 2 : 2, ClassifierSetup.MAX_STEPS);
    double hiddenRate =
        arguments.orElse(HIDDEN_RATE, vector ? "1" : "0").real(HIDDEN_RATE, 0, 1000);
    if (hiddenRate == 0
        && (vector ? arguments.has(FEEDBACK) : arguments.has(SIGNAL) && !hidden.isEmpty())) {
      job.files()
          .note(
              "--hidden-rate is 0, so hidden neurons keep their random weights, and no signal is"
                  + " sent to them.");
    }
    return new ClassifyRequest.Training(
        encoding,
        single ? 1 : arguments.count(FIELDS, 1, ClassifierSetup.MAX_FIELDS),
        arguments.real(PEAK_RATE, ClassifierSetup.MIN_PEAK_RATE, 1),
        steps,
        decoding,
        arguments.has(ONSET) ? arguments.count(ONSET, 0, steps - 1) : Math.max(1, steps / 4),
        // A readout is taught, and read, in the last step alone.
        vector ? steps : arguments.count(TEACHER, 1, steps),
        hidden,
        vector ? vectorSignal(arguments, hidden, decoding) : null,
        arguments.orElse(RATE, vector ? "1" : "20").real(RATE, 0, 1000),
        hiddenRate,
        arguments.real(SHIFT, 0, 1000),
        arguments.has(EPOCHS) ? arguments.count(EPOCHS, 1, 1_000_000) : null);
  }

  private static List<Integer> hiddenLayers(Arguments arguments) {
    List<String> sizes = arguments.list(HIDDEN);
    return sizes.stream()
        .map(
            size ->
                (int)
                    Numbers.whole(
                        size,
                        sizes.size() == 1 ? 0 : 1,
                        MAX_HIDDEN,
                        "--hidden",
                        arguments.origin(HIDDEN)))
        .filter(size -> size > 0)
        .toList();
  }

  private static void checkScalar(Arguments arguments, List<Integer> hidden) {
    String remedy = "Add --signal vector.";
    if (arguments.has(FEEDBACK)) {
      throw arguments.error(FEEDBACK, "weights the errors of a vector signal.", remedy);
    }
    if (arguments.orElse(NEURON, "glm").choice(NEURON, ClassifyRequest.Neuron.class)
        != ClassifyRequest.Neuron.GLM) {
      throw arguments.error(NEURON, "lif learns only from a vector signal.", remedy);
    }
    if (hidden.size() > 1) {
      throw arguments.error(HIDDEN, "has several layers, which need a vector signal.", remedy);
    }
    if (hidden.isEmpty()) {
      arguments.refuse("there are no hidden neurons", NEURON);
    }
  }

  private static ClassifyRequest.VectorSignal vectorSignal(
      Arguments arguments, List<Integer> hidden, Decoding decoding) {
    if (hidden.isEmpty()) {
      throw arguments.error(
          SIGNAL, "vector teaches hidden neurons, and there are none.", "Add --hidden 128, say.");
    }
    String reason = "under a vector signal the outputs do not fire";
    arguments.refuse(reason, TEACHER);
    if (decoding != Decoding.LIKELIHOOD) {
      arguments.refuse(reason, DECODE);
    }
    return new ClassifyRequest.VectorSignal(
        arguments.orElse(NEURON, "lif").choice(NEURON, ClassifyRequest.Neuron.class),
        arguments.choice(FEEDBACK, LearningSettings.Feedback.class));
  }
}
