package dev.picospike.studies.learn;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.picospike.core.Names;
import dev.picospike.fixedpoint.RandomWords;
import dev.picospike.formats.data.DataSet;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.studies.codes.Encoding;
import dev.picospike.studies.codes.Scaling;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Scaled samples, with each label as its class's number. */
record Examples(float[][] features, int[] labels) {
  /**
   * Keeps the samples of some classes. Any other class is an error, unless the user chose these.
   */
  static Examples of(DataSet data, ClassifierSetup setup, boolean chosen, InputFiles files) {
    Scaling scaling = setup.scaling();
    int width = scaling.lows().length;
    int[] places = data.placesOf(setup.columns(), width);
    List<DataSet.Sample> kept =
        data.samples().stream().filter(sample -> setup.classes().contains(sample.label())).toList();
    data.samples().stream()
        .filter(sample -> !chosen && !setup.classes().contains(sample.label()))
        .findFirst()
        .ifPresent(
            sample -> {
              throw sample
                  .origin()
                  .error(
                      "the class "
                          + Names.quote(sample.label())
                          + " is unknown: the training data has none of it.",
                      Names.suggest(sample.label(), setup.classes())
                          + " Use --classes to keep only some.");
            });
    if (kept.isEmpty()) {
      throw data.origin()
          .error(
              "it has no sample of the classes " + String.join(", ", setup.classes()) + ".",
              "Check the labels.");
    }
    float[][] features = new float[kept.size()][width];
    long outside = 0;
    for (int i = 0; i < features.length; i++) {
      for (int feature = 0; feature < width; feature++) {
        float value = kept.get(i).features()[places[feature]];
        features[i][feature] = (float) scaling.apply(feature, value);
        outside += scaling.isOutside(feature, value) ? 1 : 0;
      }
    }
    if (outside > 0) {
      files.note(
          data.origin()
              .say(
                  Names.count(outside)
                      + " of "
                      + Names.count((long) features.length * width)
                      + " values lie outside their feature's range in the training data, and are"
                      + " coded as its nearer end."));
    }
    return new Examples(
        features,
        kept.stream().mapToInt(sample -> setup.classes().indexOf(sample.label())).toArray());
  }

  /** A class with one sample, among larger ones, is more often a mistyped label than a class. */
  static void noteLoneSamples(DataSet data, List<String> classes, InputFiles files) {
    Map<String, Long> sizes =
        data.samples().stream().collect(groupingBy(DataSet.Sample::label, counting()));
    List<DataSet.Sample> lone =
        data.samples().stream()
            .filter(sample -> sizes.getOrDefault(sample.label(), 0L) == 1)
            .filter(sample -> classes.contains(sample.label()))
            .toList();
    if (!lone.isEmpty() && lone.size() < classes.size()) {
      files.note(
          lone.get(0)
              .origin()
              .say(
                  "this is the only sample of the class "
                      + Names.quote(lone.get(0).label())
                      + (lone.size() > 1 ? ", one of " + lone.size() + " such classes" : "")
                      + ". Check the label's spelling."));
    }
  }

  /** Returns the mean over the samples of the sum of the squares of what their neurons code. */
  double meanPower(Encoding encoding) {
    return Arrays.stream(features)
        .mapToDouble(
            sample ->
                IntStream.range(0, sample.length)
                    .mapToDouble(
                        i ->
                            encoding.usesFields()
                                ? Math.signum(sample[i]) / 2
                                : sample[i] * sample[i])
                    .sum())
        .average()
        .orElse(0);
  }

  int size() {
    return labels.length;
  }

  /** Returns the samples' indices in an order that depends only on the seed and the epoch. */
  int[] shuffled(long seed, int epoch) {
    long key = RandomWords.key(RandomWords.stream(seed, "order"), epoch);
    int[] order = new int[size()];
    for (int i = 0; i < order.length; i++) {
      int place = RandomWords.below(key, i, i + 1);
      order[i] = order[place];
      order[place] = i;
    }
    return order;
  }
}
