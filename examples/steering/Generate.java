import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;

/**
 * Writes this folder: {@code java Generate.java FOLDER}. A camera looks down a road with one bright
 * line, and the task is the steering angle that follows it. One network of rectified linear units
 * is trained, and written as leaky integrators and as sigma-delta neurons. The videos that are
 * written are other than those it was trained on, and no weight or threshold depends on them.
 */
public final class Generate {
  private static final int HEIGHT = 10;
  private static final int WIDTH = 16;
  private static final int LEVELS = 64;
  private static final int FRAMES = 50;
  private static final int HIDDEN = 32;

  /** What the integer network gives for an angle of 1. */
  private static final double OUTPUT_UNITS = 2e7;

  private static final String LIF =
      """
      # Steering as rates of spikes. Generate.java writes this file. Run it with --reset-interval.
      format: 1
      populations:
        - {name: pixels, shape: [1, 10, 16], model: loihi-lif, current_decay: 4096, voltage_decay: 0, threshold: 64, reset_mode: soft}
        - {name: hidden, size: 32, model: loihi-lif, current_decay: 4096, voltage_decay: 0, threshold: %d, reset_mode: soft}
        - {name: angle, size: 1, model: loihi-lif, current_decay: 4096, voltage_decay: 0, threshold: never, output: true}
      projections:
        - {name: pixels_hidden, from: pixels, to: hidden, matrix: pixels_hidden.csv}
        - {name: hidden_angle, from: hidden, to: angle, matrix: hidden_angle.csv}
      """;

  private static final String SIGMA_DELTA =
      """
      # Steering as changes of values, with the weights of lif.yaml. Generate.java writes this file.
      # The weights are even, so halving them loses nothing, and keeps the sums within 24 bits.
      format: 1
      populations:
        - {name: camera, shape: [1, 10, 16], model: input, graded: true}
        - {name: pixels, shape: [1, 10, 16], model: delta, threshold: 3}
        - {name: hidden, size: 32, model: sigma-delta, threshold: %d}
        - {name: angle, size: 1, model: sigma, output: true}
      projections:
        - {name: camera_pixels, from: camera, to: pixels, pattern: one-to-one, weight: 1, sign: excitatory}
        - {name: pixels_hidden, from: pixels, to: hidden, matrix: pixels_hidden.csv, weight_exponent: -1}
        - {name: hidden_angle, from: hidden, to: angle, matrix: hidden_angle.csv, weight_exponent: -1}
      """;

  private record Frame(double[] pixels, double angle) {}

  private Generate() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    Files.createDirectories(folder.resolve("videos"));
    writeNetworks(folder, new Random(1));
    Random test = new Random(2);
    StringBuilder angles = new StringBuilder("sample,angle\n");
    for (int number = 0; number < 4; number++) {
      List<Frame> video = video(test);
      write(
          folder.resolve("videos/road" + number + ".csv"),
          video.stream().map(Frame::pixels).toArray(double[][]::new));
      for (Frame frame : video) {
        angles.append(String.format(Locale.ROOT, "road%d,%.4f\n", number, frame.angle()));
      }
    }
    Files.writeString(folder.resolve("angles.csv"), angles);
  }

  /** The car drifts and the road bends, both slowly. Each pixel has noise of one level. */
  private static List<Frame> video(Random random) {
    double[] ground = random.doubles(HEIGHT * WIDTH, 4, 10).toArray();
    double[] phases = random.doubles(2, 0, 2 * Math.PI).toArray();
    List<Frame> frames = new ArrayList<>();
    for (int time = 0; time < FRAMES; time++) {
      double drift = StrictMath.sin(phases[0] + time * 0.08);
      double bend = StrictMath.sin(phases[1] + time * 0.05);
      double[] pixels = new double[ground.length];
      for (int pixel = 0; pixel < pixels.length; pixel++) {
        int row = pixel / WIDTH;
        double near = row / (HEIGHT - 1.0);
        double line = (WIDTH - 1) / 2.0 + 5 * drift * near + 5 * bend * (1 - near) * (1 - near);
        double across = pixel % WIDTH - line;
        pixels[pixel] =
            Math.rint(ground[pixel] + 50 * StrictMath.exp(-across * across / 2))
                + random.nextInt(3)
                - 1;
      }
      frames.add(new Frame(pixels, (drift + bend) / 2));
    }
    return frames;
  }

  private static void writeNetworks(Path folder, Random random) throws IOException {
    List<Frame> training = new ArrayList<>();
    for (int number = 0; number < 100; number++) {
      training.addAll(video(random));
    }
    double[][] first = randomWeights(HEIGHT * WIDTH, HIDDEN, random);
    double[][] second = randomWeights(HIDDEN, 1, random);
    for (int sample = 0; sample < 40_000; sample++) {
      descend(first, second, training.get(random.nextInt(training.size())));
    }
    double scale =
        254
            / Arrays.stream(first)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElseThrow();
    round(first, scale);
    round(second, OUTPUT_UNITS / (scale * LEVELS));
    write(folder.resolve("pixels_hidden.csv"), first);
    write(folder.resolve("hidden_angle.csv"), second);
    // The largest activation in training is a spike in every step. A hundredth of it is a change.
    double largest =
        training.stream()
            .flatMapToDouble(frame -> Arrays.stream(times(frame.pixels(), first)))
            .max()
            .orElseThrow();
    Files.writeString(
        folder.resolve("lif.yaml"),
        String.format(Locale.ROOT, LIF, 10 * (int) Math.ceil(largest / LEVELS / 10)));
    Files.writeString(
        folder.resolve("sigma-delta.yaml"),
        String.format(Locale.ROOT, SIGMA_DELTA, Math.round(largest / 2 / 100)));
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

  /** Takes one step down the gradient of the squared error. */
  private static void descend(double[][] first, double[][] second, Frame frame) {
    double[] pixels = Arrays.stream(frame.pixels()).map(level -> level / LEVELS).toArray();
    double[] hidden = Arrays.stream(times(pixels, first)).map(sum -> Math.max(0, sum)).toArray();
    double error = times(hidden, second)[0] - frame.angle();
    for (int neuron = 0; neuron < HIDDEN; neuron++) {
      double own = hidden[neuron] > 0 ? error * second[neuron][0] : 0;
      second[neuron][0] -= 0.01 * error * hidden[neuron];
      for (int pixel = 0; pixel < pixels.length; pixel++) {
        first[pixel][neuron] -= 0.01 * own * pixels[pixel];
      }
    }
  }

  /** Loihi's 8 bits of both signs are the even numbers up to 254. */
  private static void round(double[][] weights, double scale) {
    for (double[] row : weights) {
      Arrays.setAll(row, target -> 2 * Math.rint(row[target] * scale / 2));
    }
  }

  private static void write(Path file, double[][] rows) throws IOException {
    StringBuilder text = new StringBuilder();
    for (double[] row : rows) {
      text.append(
          Arrays.stream(row)
              .mapToObj(value -> Long.toString((long) value))
              .collect(Collectors.joining(",", "", "\n")));
    }
    Files.writeString(file, text);
  }
}
