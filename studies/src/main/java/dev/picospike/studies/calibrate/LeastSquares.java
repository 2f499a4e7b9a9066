package dev.picospike.studies.calibrate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/** A linear system, solved for least squares with no unknown below zero (Lawson and Hanson). */
final class LeastSquares {
  /** Keeps the normal equations solvable where two columns are the same. */
  private static final double JITTER = 1e-13;

  /** A direction that is this much weaker than the strongest is taken to be absent. */
  private static final double RANK_TOLERANCE = 1e-6;

  private static final int NO_COLUMN = -1;

  private final RealMatrix rows;
  private final double[] targets;
  private final RealMatrix gram;
  private final double[] moments;

  LeastSquares(double[][] rows, double[] targets) {
    this.rows = new Array2DRowRealMatrix(rows);
    this.targets = targets.clone();
    gram = this.rows.transposeMultiply(this.rows);
    moments = this.rows.preMultiply(targets);
  }

  /** Returns how many of the columns are independent. */
  int rank() {
    double[] strengths = new SingularValueDecomposition(rows).getSingularValues();
    return (int)
        Arrays.stream(strengths).filter(value -> value > RANK_TOLERANCE * strengths[0]).count();
  }

  double columnLength(int column) {
    return Math.sqrt(gram.getEntry(column, column));
  }

  /** Returns the columns that add up to this one within a hundredth, or none if they cannot. */
  List<Integer> makingUp(int column) {
    int[] others =
        IntStream.range(0, moments.length)
            .filter(other -> other != column && columnLength(other) > 0)
            .toArray();
    double length = columnLength(column);
    if (others.length == 0 || length == 0) {
      return List.of();
    }
    RealVector overlaps = gram.getSubMatrix(others, new int[] {column}).getColumnVector(0);
    RealVector amounts = solver(others, 0).solve(overlaps);
    if (length * length - amounts.dotProduct(overlaps) > 1e-4 * length * length) {
      return List.of();
    }
    return IntStream.range(0, others.length)
        .filter(i -> Math.abs(amounts.getEntry(i)) * columnLength(others[i]) > 0.1 * length)
        .mapToObj(i -> others[i])
        .toList();
  }

  double squaredError(double[] unknowns) {
    double[] fitted = rows.operate(unknowns);
    double sum = 0;
    for (int row = 0; row < fitted.length; row++) {
      sum += (fitted[row] - targets[row]) * (fitted[row] - targets[row]);
    }
    return sum;
  }

  double[] solve() {
    return solve(moments, 0, NO_COLUMN);
  }

  /** Also pays {@code pull} times the squared distance of the unknowns from a centre. */
  double[] solveNear(double[] centre, double pull) {
    double[] right = moments.clone();
    Arrays.setAll(right, column -> right[column] + pull * centre[column]);
    return solve(right, pull, NO_COLUMN);
  }

  /** Solves for the others while one unknown is held at a value. */
  double[] solveHolding(int held, double value) {
    double[] right = moments.clone();
    Arrays.setAll(right, column -> right[column] - value * gram.getEntry(column, held));
    double[] unknowns = solve(right, 0, held);
    unknowns[held] = value;
    return unknowns;
  }

  /** Returns how many of a solution's unknowns the rows decided, and not the pull or the bound. */
  double decidedByRows(double[] unknowns, double pull) {
    int[] free = IntStream.range(0, unknowns.length).filter(each -> unknowns[each] > 0).toArray();
    return free.length == 0
        ? 0
        : solver(free, pull).solve(gram.getSubMatrix(free, free)).getTrace();
  }

  private double[] solve(double[] right, double pull, int held) {
    double[] unknowns = new double[right.length];
    BitSet free = new BitSet();
    // Each round frees the unknown whose rise helps most. The limit ends a cycle of rounding.
    for (int round = 0; round < 3 * right.length; round++) {
      double[] reached = gram.operate(unknowns);
      int best = NO_COLUMN;
      double steepest = 0;
      for (int column = 0; column < right.length; column++) {
        double slope = right[column] - reached[column];
        if (column != held
            && !free.get(column)
            && slope > Math.max(steepest, 10 * JITTER * Math.abs(right[column]))) {
          steepest = slope;
          best = column;
        }
      }
      if (best == NO_COLUMN) {
        break;
      }
      free.set(best);
      descend(unknowns, free, right, pull);
    }
    return unknowns;
  }

  /** Moves toward the best values of the free unknowns, and binds each that reaches zero. */
  private void descend(double[] unknowns, BitSet free, double[] right, double pull) {
    while (!free.isEmpty()) {
      int[] columns = free.stream().toArray();
      double[] goal =
          solver(columns, pull)
              .solve(new ArrayRealVector(free.stream().mapToDouble(each -> right[each]).toArray()))
              .toArray();
      double step = 1;
      int blocking = NO_COLUMN;
      for (int i = 0; i < columns.length; i++) {
        double now = unknowns[columns[i]];
        if (goal[i] < 0 && now / (now - goal[i]) <= step) {
          step = now / (now - goal[i]);
          blocking = columns[i];
        }
      }
      for (int i = 0; i < columns.length; i++) {
        double now = unknowns[columns[i]];
        unknowns[columns[i]] = Math.max(0, now + step * (goal[i] - now));
      }
      if (blocking == NO_COLUMN) {
        return;
      }
      unknowns[blocking] = 0;
      free.clear(blocking);
    }
  }

  private DecompositionSolver solver(int[] columns, double pull) {
    RealMatrix part = gram.getSubMatrix(columns, columns);
    for (int i = 0; i < columns.length; i++) {
      part.addToEntry(i, i, pull + JITTER * part.getEntry(i, i) + Double.MIN_NORMAL);
    }
    return new CholeskyDecomposition(part, 1e-9, 0).getSolver();
  }
}
