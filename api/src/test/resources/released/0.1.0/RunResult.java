package dev.picospike;

/** The signatures of release 0.1.0. */
public final class RunResult {
  private RunResult() {}

  public native long steps();

  public native long spikes();

  public native long synapticEvents();

  public native long messages();

  public native long hops();

  public native long weightUpdates();

  public native long overflows();

  public native double chipTimeNanoseconds();

  public native Energy energy();

  public native java.util.List<String> warnings();
}
