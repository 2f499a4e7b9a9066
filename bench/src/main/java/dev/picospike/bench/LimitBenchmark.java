package dev.picospike.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * The machine's limit for a kernel: plain adds over the same bytes, which the compiler vectorises.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class LimitBenchmark {
  private final int[] inbox = new int[KernelBenchmark.NEURONS];
  private final int[] currents = new int[KernelBenchmark.NEURONS];
  private final int[] voltages = new int[KernelBenchmark.NEURONS];
  private final int[][] rows = new int[KernelBenchmark.SOURCES][KernelBenchmark.TARGETS];

  /** Reads and writes an inbox, a current and a voltage for each neuron. */
  @Benchmark
  public void update() {
    for (int i = 0; i < inbox.length; i++) {
      currents[i] += inbox[i];
      voltages[i] += currents[i];
      inbox[i] = 0;
    }
  }

  @Benchmark
  public void dense() {
    for (int[] row : rows) {
      for (int i = 0; i < row.length; i++) {
        inbox[i] += row[i];
      }
    }
  }
}
