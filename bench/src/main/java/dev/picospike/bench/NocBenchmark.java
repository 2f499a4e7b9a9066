package dev.picospike.bench;

import dev.picospike.noc.LinkTiming;
import dev.picospike.noc.NocSettings;
import dev.picospike.noc.Routing;
import dev.picospike.noc.Topology;
import dev.picospike.noc.traffic.Measurement;
import dev.picospike.noc.traffic.Traffic;
import dev.picospike.noc.traffic.TrafficPattern;
import dev.picospike.noc.traffic.TrafficRun;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Uniform traffic at a rate of 0.3 on an 8x8 mesh with four channels, and no warm-up. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class NocBenchmark {
  static final int CYCLES = 20_000;

  @Benchmark
  public Measurement uniform() {
    return TrafficRun.measure(
        new NocSettings(Topology.mesh(8, 8), Routing.XY, 1, 4, 8, 3, LinkTiming.UNIT, false),
        new Traffic(TrafficPattern.UNIFORM, 0.3, 1, 0, 0, CYCLES, 0));
  }
}
