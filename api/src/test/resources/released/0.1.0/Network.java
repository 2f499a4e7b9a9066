package dev.picospike;

/** The signatures of release 0.1.0. */
public final class Network {
  private Network() {}
}
