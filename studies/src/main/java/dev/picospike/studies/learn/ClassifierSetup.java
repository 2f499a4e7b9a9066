package dev.picospike.studies.learn;

import dev.picospike.core.Names;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.codes.Decoding;
import dev.picospike.studies.codes.Encoding;
import dev.picospike.studies.codes.Scaling;
import java.util.List;

/**
 * How a classifier's network is fed and read.
 *
 * @param columns the features' names, if the training data had any
 * @param fields input neurons for each feature
 * @param peakRate the probability of a spike for the largest value, in a code that fires at random
 * @param onset the first step whose spikes the first-spike decoder hears
 * @param teacherPeriod the right output is taught to fire once in so many steps
 */
public record ClassifierSetup(
    List<String> classes,
    List<String> columns,
    Scaling scaling,
    Encoding encoding,
    int fields,
    double peakRate,
    int steps,
    Decoding decoding,
    int onset,
    int teacherPeriod) {
  static final String KEY = "classifier";
  public static final int MAX_STEPS = 10_000;
  public static final int MAX_FIELDS = 64;
  public static final double MIN_PEAK_RATE = 0.05;

  int inputs() {
    return scaling.lows().length * fields;
  }

  boolean teaches(int step) {
    return step % teacherPeriod == teacherPeriod - 1;
  }

  Node.Mapping write() {
    return new Node.Mapping()
        .put(
            KEY,
            new Node.Mapping()
                .put("classes", Node.list(classes.stream().map(Node::of)))
                .put("columns", Node.list(columns.stream().map(Node::of)))
                .put("code", Names.of(encoding))
                .put("fields", fields)
                .put("peak_rate", peakRate)
                .put("steps", steps)
                .put("decode", Names.of(decoding))
                .put("onset", onset)
                .put("teacher_period", teacherPeriod)
                .put("lows", Node.list(scaling.lows()))
                .put("highs", Node.list(scaling.highs())));
  }

  static ClassifierSetup read(Node root, NetworkSpec network) {
    Fields saved =
        new Fields(root, "the saved classifier")
            .fields(KEY)
            .allow(
                "classes",
                "columns",
                "code",
                "fields",
                "peak_rate",
                "steps",
                "decode",
                "onset",
                "teacher_period",
                "lows",
                "highs");
    int features = saved.items("lows").size();
    int steps = saved.whole("steps", 1, MAX_STEPS);
    ClassifierSetup setup =
        new ClassifierSetup(
            saved.items("classes").stream().map(name -> name.text("a class")).toList(),
            saved.items("columns").stream().map(name -> name.text("a column")).toList(),
            new Scaling(
                saved.reals("lows", features, -Double.MAX_VALUE, Double.MAX_VALUE, 0),
                saved.reals("highs", features, -Double.MAX_VALUE, Double.MAX_VALUE, 1)),
            saved.choice("code", Encoding.RATE),
            saved.whole("fields", 1, MAX_FIELDS),
            saved.real("peak_rate", MIN_PEAK_RATE, 1),
            steps,
            saved.choice("decode", Decoding.LIKELIHOOD),
            saved.whole("onset", 0, steps - 1),
            saved.whole("teacher_period", 1, steps));
    Population first = network.populations().get(0);
    Population last = network.populations().get(network.populations().size() - 1);
    if (!first.model().isInput()
        || (!setup.columns().isEmpty() && setup.columns().size() != features)
        || first.size() != setup.inputs()
        || !last.model().isVisible()
        || last.size() != setup.classes().size()) {
      throw saved
          .origin()
          .error(
              "the classifier block does not fit the network's first and last populations.",
              "Save it again with classify --save.");
    }
    return setup;
  }
}
