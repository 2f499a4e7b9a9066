import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Random;

/** Writes input.csv and target.csv for delayed XOR: {@code java Generate.java FOLDER STEPS SEED}. */
public final class Generate {
  private Generate() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    int steps = Integer.parseInt(arguments[1]);
    Random random = new Random(Long.parseLong(arguments[2]));
    try (PrintWriter input = new PrintWriter(folder.resolve("input.csv").toFile());
        PrintWriter target = new PrintWriter(folder.resolve("target.csv").toFile())) {
      input.print("step,population,neuron\n");
      target.print("step,population,neuron\n");
      for (int step = 0; step < steps; step++) {
        boolean odd = false;
        for (int neuron = 0; neuron < 2; neuron++) {
          if (random.nextBoolean()) {
            input.print(step + ",x," + neuron + "\n");
            odd = !odd;
          }
        }
        if (odd && step + 2 < steps) {
          target.print(step + 2 + ",y,0\n");
        }
      }
    }
  }
}
