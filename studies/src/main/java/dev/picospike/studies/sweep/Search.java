package dev.picospike.studies.sweep;

import dev.picospike.core.Limits;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.Node;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/**
 * How a study chooses its points from the grid.
 *
 * @param budget how many it runs at the most
 */
record Search(Method method, int budget, long seed, long gridSize) {
  /** The ways to choose. */
  enum Method {
    GRID,
    RANDOM,
    EVOLVE
  }

  static Search read(Fields study, List<Axis> axes) {
    Fields search =
        new Fields(study.has("search") ? study.node("search") : new Node.Mapping(), "the search")
            .allow("method", "budget", "seed");
    Method method = search.choice("method", Method.GRID);
    long gridSize =
        (long)
            axes.stream()
                .mapToDouble(axis -> axis.values().size())
                .reduce(1, (left, right) -> left * right);
    Limits.require(
        gridSize,
        method == Method.GRID ? Limits.SWEEP_POINTS : 1L << 52,
        "design points",
        study.node("sweep").origin());
    if (method == Method.GRID) {
      search.refuse("a grid runs every point", "budget", "seed");
    }
    long budget =
        method == Method.GRID
            ? gridSize
            : Math.min(gridSize, search.whole("budget", 1, Limits.SWEEP_POINTS));
    return new Search(
        method, (int) budget, search.whole("seed", 0, Integer.MAX_VALUE, 0), gridSize);
  }

  /** Returns the points of a grid or of a random sample, in order. */
  long[] points() {
    return method == Method.GRID
        ? LongStream.range(0, gridSize).toArray()
        : new SplittableRandom(seed).longs(0, gridSize).distinct().limit(budget).sorted().toArray();
  }
}
