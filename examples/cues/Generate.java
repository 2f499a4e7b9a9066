import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Random;

/**
 * Writes input.csv and target.csv for the cue task: {@code java Generate.java FOLDER TRIALS SEED}.
 */
public final class Generate {
  private static final int TRIAL_STEPS = 100;
  private static final int CUES = 7;
  private static final int CUE_SPACING_STEPS = 3;

  private Generate() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    int trials = Integer.parseInt(arguments[1]);
    Random random = new Random(Long.parseLong(arguments[2]));
    try (PrintWriter input = new PrintWriter(folder.resolve("input.csv").toFile());
        PrintWriter target = new PrintWriter(folder.resolve("target.csv").toFile())) {
      input.print("step,population,neuron\n");
      target.print("step,population,neuron\n");
      for (int trial = 0; trial < trials; trial++) {
        int start = trial * TRIAL_STEPS;
        int rightCues = 0;
        for (int cue = 0; cue < CUES; cue++) {
          int side = random.nextInt(2);
          input.print(start + cue * CUE_SPACING_STEPS + ",cue," + side + "\n");
          rightCues += side;
        }
        target.print(start + TRIAL_STEPS - 1 + ",answer," + (2 * rightCues > CUES ? 1 : 0) + "\n");
      }
    }
  }
}
