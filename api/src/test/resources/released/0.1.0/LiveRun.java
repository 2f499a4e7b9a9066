package dev.picospike;

/** The signatures of release 0.1.0. */
public final class LiveRun {
  private LiveRun() {}

  public native void feed(String a, int b);

  public native void setClamped(boolean a);

  public native void setLearning(boolean a);

  public native void reward(double a);

  public native void endSample();

  public native void clearState();

  public native void step();

  public native int[] spikes(String a);

  public native double voltage(String a, int b);

  public native double[] weights(String a);

  public native void saveNetwork(java.nio.file.Path a);

  public native RunResult result();
}
