package dev.picospike;

/** The signatures of release 0.1.0. */
public final class Energy {
  private Energy() {}

  public native double totalPicojoules();

  public native double staticPicojoules();

  public native double neuronPicojoules();

  public native double synapsePicojoules();

  public native double networkPicojoules();

  public native double learningPicojoules();

  public native double broadcastPicojoules();

  public native double perSpikePicojoules();

  public native double assumedShare();
}
