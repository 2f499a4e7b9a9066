package dev.picospike;

/** The signatures of release 0.1.0. */
public final class Settings {
  private Settings() {}

  public static final Settings NONE = null;

  public native Settings with(String a, String b);

  public native Settings with(String a, double b);

  public native Settings with(String a, boolean b);

  public native Settings with(String a, double[] b);

  public native Settings with(String a, double[][] b);

  public native Settings with(String a, Settings b);
}
