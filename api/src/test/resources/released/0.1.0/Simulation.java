package dev.picospike;

/** The signatures of release 0.1.0. */
public final class Simulation {
  private Simulation() {}

  public static native Simulation of(Network a, Chip b);

  public native Simulation timing(Timing a);

  public native Simulation seed(long a);

  public native Simulation inFloatingPoint();

  public native LiveRun start();

  public native RunResult run(long a);
}
