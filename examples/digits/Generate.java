import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;

/**
 * Trains the weights of network.yaml on noisy digits, and writes 100 other such digits as its
 * samples: {@code java Generate.java FOLDER}. A digit has seven segments, and lies anywhere in 8 by
 * 8 pixels. The network is trained as rectified linear units, whose outputs firing rates imitate.
 */
public final class Generate {
  private static final int SIDE = 8;
  private static final int HIDDEN = 48;
  private static final int STEPS = 30;
  private static final double LIT = 0.4;
  private static final double DARK = 0.01;

  /** For each segment, its first and last row and its first and last column. */
  private static final int[][] SEGMENTS = {
    {0, 0, 0, 3}, {0, 3, 3, 3}, {3, 6, 3, 3}, {6, 6, 0, 3}, {3, 6, 0, 0}, {0, 3, 0, 0}, {3, 3, 0, 3}
  };

  private static final String[] DIGITS = {
    "abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg", "abcdfg"
  };

  private Generate() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    Random training = new Random(1);
    double[][] first = randomWeights(SIDE * SIDE, HIDDEN, training);
    double[][] second = randomWeights(HIDDEN, DIGITS.length, training);
    for (int sample = 0; sample < 60_000; sample++) {
      int digit = sample % DIGITS.length;
      descend(first, second, rates(spikes(digit, training)), digit);
    }
    writeWeights(folder.resolve("in_hidden.csv"), first);
    writeWeights(folder.resolve("hidden_out.csv"), second);
    Random test = new Random(2);
    for (int sample = 0; sample < 100; sample++) {
      int digit = sample % DIGITS.length;
      Path file = folder.resolve("samples/" + digit + "/" + sample + ".csv");
      Files.createDirectories(file.getParent());
      Files.writeString(file, table(spikes(digit, test)));
    }
  }

  /** Returns, by step and pixel, whether the pixel fires. */
  private static boolean[][] spikes(int digit, Random random) {
    double[] chances = new double[SIDE * SIDE];
    Arrays.fill(chances, DARK);
    int top = random.nextInt(2);
    int left = random.nextInt(5);
    for (char name : DIGITS[digit].toCharArray()) {
      int[] segment = SEGMENTS[name - 'a'];
      for (int row = segment[0]; row <= segment[1]; row++) {
        for (int column = segment[2]; column <= segment[3]; column++) {
          chances[(top + row) * SIDE + left + column] = LIT;
        }
      }
    }
    boolean[][] spikes = new boolean[STEPS][chances.length];
    for (boolean[] step : spikes) {
      for (int pixel = 0; pixel < step.length; pixel++) {
        step[pixel] = random.nextDouble() < chances[pixel];
      }
    }
    return spikes;
  }

  private static double[] rates(boolean[][] spikes) {
    double[] rates = new double[SIDE * SIDE];
    for (boolean[] step : spikes) {
      for (int pixel = 0; pixel < step.length; pixel++) {
        rates[pixel] += step[pixel] ? 1 / (STEPS * LIT) : 0;
      }
    }
    return rates;
  }

  private static double[][] randomWeights(int sources, int targets, Random random) {
    double[][] weights = new double[sources][targets];
    for (double[] row : weights) {
      Arrays.setAll(row, target -> random.nextGaussian() / Math.sqrt(sources));
    }
    return weights;
  }

  private static double[] times(double[] inputs, double[][] weights) {
    double[] sums = new double[weights[0].length];
    for (int source = 0; source < inputs.length; source++) {
      for (int target = 0; target < sums.length; target++) {
        sums[target] += inputs[source] * weights[source][target];
      }
    }
    return sums;
  }

  /** Takes one step down the gradient of the softmax's cross-entropy. */
  private static void descend(double[][] first, double[][] second, double[] pixels, int digit) {
    double[] hidden = Arrays.stream(times(pixels, first)).map(sum -> Math.max(0, sum)).toArray();
    double[] errors = Arrays.stream(times(hidden, second)).map(StrictMath::exp).toArray();
    double total = Arrays.stream(errors).sum();
    Arrays.setAll(errors, output -> errors[output] / total - (output == digit ? 1 : 0));
    double[] hiddenErrors = new double[HIDDEN];
    for (int neuron = 0; neuron < HIDDEN; neuron++) {
      for (int output = 0; output < errors.length && hidden[neuron] > 0; output++) {
        hiddenErrors[neuron] += second[neuron][output] * errors[output];
      }
    }
    update(second, hidden, errors);
    update(first, pixels, hiddenErrors);
  }

  private static void update(double[][] weights, double[] inputs, double[] errors) {
    for (int source = 0; source < inputs.length; source++) {
      for (int target = 0; target < errors.length; target++) {
        weights[source][target] -=
            0.02 * (inputs[source] * errors[target] + 1e-3 * weights[source][target]);
      }
    }
  }

  /** Scales the weights to Loihi's 8 bits, which are the even numbers up to 254. */
  private static void writeWeights(Path file, double[][] weights) throws IOException {
    double largest =
        Arrays.stream(weights).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElseThrow();
    StringBuilder text = new StringBuilder();
    for (double[] row : weights) {
      text.append(
          Arrays.stream(row)
              .mapToObj(weight -> Long.toString(2 * Math.round(127 * weight / largest)))
              .collect(Collectors.joining(",", "", "\n")));
    }
    Files.writeString(file, text);
  }

  private static String table(boolean[][] spikes) {
    StringBuilder text = new StringBuilder("step,population,neuron\n");
    for (int step = 0; step < spikes.length; step++) {
      for (int pixel = 0; pixel < spikes[step].length; pixel++) {
        if (spikes[step][pixel]) {
          text.append(step).append(",in,").append(pixel).append('\n');
        }
      }
    }
    return text.toString();
  }
}
