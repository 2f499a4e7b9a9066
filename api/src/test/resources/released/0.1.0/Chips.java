package dev.picospike;

/** The signatures of release 0.1.0. */
public final class Chips {
  private Chips() {}

  public static native Chip loihi();

  public static native Chip named(String a);

  public static native Chip read(java.nio.file.Path a);
}
