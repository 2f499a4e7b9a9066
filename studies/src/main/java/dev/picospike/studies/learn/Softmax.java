package dev.picospike.studies.learn;

import dev.picospike.studies.codes.Decoding;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The baseline: multinomial logistic regression in doubles, by averaged stochastic gradient
 * descent.
 */
final class Softmax {
  private static final int PRESENTATIONS = 200_000;
  private static final double WEIGHT_DECAY = 1e-4;

  private Softmax() {}

  static double accuracy(Examples training, Examples test, int classes) {
    int width = training.features()[0].length;
    double[] means =
        IntStream.range(0, width)
            .mapToDouble(
                feature ->
                    Arrays.stream(training.features())
                        .mapToDouble(sample -> sample[feature])
                        .average()
                        .orElse(0))
            .toArray();
    double rate =
        1
            / Arrays.stream(training.features())
                .mapToDouble(
                    sample ->
                        Arrays.stream(centred(sample, means)).map(value -> value * value).sum())
                .average()
                .orElse(1);
    double[][] weights = new double[classes][width + 1];
    double[][] averaged = new double[classes][width + 1];
    int epochs = Math.max(4, PRESENTATIONS / training.size());
    for (int epoch = 0; epoch < epochs; epoch++) {
      for (int sample : training.shuffled(0, epoch)) {
        descend(
            weights, centred(training.features()[sample], means), training.labels()[sample], rate);
      }
      for (int label = 0; 2 * epoch >= epochs && label < classes; label++) {
        for (int i = 0; i <= width; i++) {
          averaged[label][i] += weights[label][i];
        }
      }
    }
    return (double)
            IntStream.range(0, test.size())
                .filter(
                    sample ->
                        Decoding.largest(scores(averaged, centred(test.features()[sample], means)))
                            == test.labels()[sample])
                .count()
        / test.size();
  }

  /** The last input is 1, for the bias. */
  private static double[] centred(float[] sample, double[] means) {
    double[] input = new double[sample.length + 1];
    for (int i = 0; i < sample.length; i++) {
      input[i] = sample[i] - means[i];
    }
    input[sample.length] = 1;
    return input;
  }

  private static double[] scores(double[][] weights, double[] input) {
    double[] scores = new double[weights.length];
    for (int label = 0; label < weights.length; label++) {
      for (int i = 0; i < input.length; i++) {
        scores[label] += weights[label][i] * input[i];
      }
    }
    return scores;
  }

  private static void descend(double[][] weights, double[] input, int right, double rate) {
    double[] scores = scores(weights, input);
    double top = scores[Decoding.largest(scores)];
    double sum = 0;
    for (int label = 0; label < scores.length; label++) {
      scores[label] = StrictMath.exp(scores[label] - top);
      sum += scores[label];
    }
    for (int label = 0; label < scores.length; label++) {
      double error = rate * ((label == right ? 1 : 0) - scores[label] / sum);
      double[] own = weights[label];
      for (int i = 0; i < input.length; i++) {
        own[i] = own[i] * (1 - rate * WEIGHT_DECAY) + error * input[i];
      }
    }
  }
}
