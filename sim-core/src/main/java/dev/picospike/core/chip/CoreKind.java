package dev.picospike.core.chip;

/**
 * One design of core. Kinds differ in what they hold and what they cost, never in their arithmetic,
 * so a placement cannot change a spike.
 *
 * @param name as in the chip file; {@link #DEFAULT} for the cores that no other kind claims
 * @param neurons how many its neuron memory holds; 0 stands for a place on a tile that has no core
 * @param learns whether it has a learning engine
 */
public record CoreKind(
    String name,
    long neurons,
    SynapseMemory synapseMemory,
    AxonTables axons,
    boolean learns,
    NamedUnits units) {
  public static final String DEFAULT = "core";

  /** The value of a limit that is written {@code unlimited}. */
  public static final long UNLIMITED = Long.MAX_VALUE >> 4;

  /** The memory of weights, indices, delays and learning state, and the widest that it stores. */
  public record SynapseMemory(long bytes, long weightBits, int maxDelaySteps) {}

  /** The entries of the tables of incoming and outgoing axons. */
  public record AxonTables(long in, long out) {}

  public boolean exists() {
    return neurons > 0;
  }

  public boolean isDefault() {
    return name.equals(DEFAULT);
  }

  /** Returns how a user names one of this kind's settings, for the remedy of an error. */
  public String settingName(String field) {
    return (isDefault() ? name : "kinds." + name) + "." + field;
  }
}
