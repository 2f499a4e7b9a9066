package dev.picospike;

/** The signatures of release 0.1.0. */
public final class Networks {
  private Networks() {}

  public static native Network read(java.nio.file.Path a);

  public static native Network readNir(java.nio.file.Path a, double b, boolean c);

  public static native Builder builder();

  /** The signatures of release 0.1.0. */
  public static final class Builder {
    private Builder() {}

    public native Builder population(String a, int b, String c, Settings d);

    public native Builder projection(String a, String b, String c, Settings d);

    public native Builder learning(Settings a);

    public native Builder map(String a, int b, int c, int d, int e);

    public native Network build();
  }
}
