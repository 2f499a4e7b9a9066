package dev.picospike;

/** The signatures of release 0.1.0. */
public final class Chip {
  private Chip() {}

  public native Chip with(String a, String b);

  public native Chip with(String a, double b);

  public native String name();
}
