import dev.picospike.Chips;
import dev.picospike.LiveRun;
import dev.picospike.Network;
import dev.picospike.Networks;
import dev.picospike.Settings;
import dev.picospike.Simulation;

/**
 * Learns to cross a small grid. An input neuron stands for each cell and a probabilistic neuron for
 * each move; the first to fire alone is taken. The broadcaster carries each episode's return.
 *
 * <p>{@code java -cp target/launcher/picospike.jar examples/grid-world/GridWorld.java [SEED]}
 */
public final class GridWorld {
  private static final String[] GRID = {"S...", ".##.", "...#", "#..G"};
  private static final int SIDE = GRID.length;
  private static final int[][] MOVES = {{0, 1}, {1, 0}, {0, -1}, {-1, 0}};
  private static final int SHORTEST_PATH = 6;
  private static final int MOST_MOVES = 40;
  private static final double DISCOUNT = 0.9;
  private static final int TRAINING_EPISODES = 4000;
  private static final int TEST_EPISODES = 500;

  private GridWorld() {}

  public static void main(String[] arguments) {
    long seed = arguments.length > 0 ? Long.parseLong(arguments[0]) : 0;
    System.out.println("optimum " + Math.pow(DISCOUNT, SHORTEST_PATH - 1));
    System.out.println("chance " + meanReturn(policy(seed)));
    for (boolean rewarded : new boolean[] {true, false}) {
      LiveRun run = policy(seed);
      for (int episode = 0; episode < TRAINING_EPISODES; episode++) {
        double result = play(run);
        if (rewarded) {
          run.reward(result);
        }
        run.endSample();
        run.step();
      }
      double picojoules = run.result().energy().totalPicojoules() / TRAINING_EPISODES;
      System.out.println((rewarded ? "rewarded " : "unrewarded ") + meanReturn(run));
      System.out.println("  picojoules per training episode: " + Math.round(picojoules));
    }
  }

  private static LiveRun policy(long seed) {
    Settings neurons = Settings.NONE.with("visible", true).with("bias", -2).with("plastic", false);
    Settings synapses = Settings.NONE.with("pattern", "all-to-all").with("weight", 0);
    Settings rule = Settings.NONE.with("rule", "batch").with("signal", "reward");
    Network network =
        Networks.builder()
            .population("cell", SIDE * SIDE, "input", Settings.NONE)
            .population("move", MOVES.length, "glm", neurons.with("output", true))
            .projection("policy", "cell", "move", synapses)
            .learning(rule.with("rate", 1).with("baseline", 0.95))
            .build();
    return Simulation.of(network, Chips.loihi()).seed(seed).start();
  }

  private static double meanReturn(LiveRun run) {
    run.setLearning(false);
    double sum = 0;
    for (int episode = 0; episode < TEST_EPISODES; episode++) {
      sum += play(run);
    }
    return sum / TEST_EPISODES;
  }

  private static double play(LiveRun run) {
    int row = 0;
    int column = 0;
    for (int moves = 0; moves < MOST_MOVES; moves++) {
      int[] move = MOVES[decide(run, row * SIDE + column)];
      int toRow = Math.max(0, Math.min(SIDE - 1, row + move[0]));
      int toColumn = Math.max(0, Math.min(SIDE - 1, column + move[1]));
      if (GRID[toRow].charAt(toColumn) == 'G') {
        return Math.pow(DISCOUNT, moves);
      }
      if (GRID[toRow].charAt(toColumn) != '#') {
        row = toRow;
        column = toColumn;
      }
    }
    return 0;
  }

  /** Eligibilities go on adding up over the episode; only the last cell's spike is cleared. */
  private static int decide(LiveRun run, int cell) {
    run.feed("cell", cell);
    run.step();
    int[] fired;
    do {
      run.feed("cell", cell);
      run.step();
      fired = run.spikes("move");
    } while (fired.length != 1);
    run.clearState();
    return fired[0];
  }
}
