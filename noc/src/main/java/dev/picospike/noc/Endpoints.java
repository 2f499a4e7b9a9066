package dev.picospike.noc;

/** What stands at the terminals. The network pulls packets, so source queues need no memory. */
public interface Endpoints {
  /**
   * Asks a terminal for its next packet: after {@link Interconnect#poll}, and whenever the tail of
   * its last one has left.
   *
   * @return false if it has none for now
   */
  boolean next(int terminal, long cycle, Packet packet);

  /**
   * Announces a packet's tail, a few cycles ahead and in order of arrival.
   *
   * @return the cycle, no earlier than the arrival, in which the terminal takes it from its buffer
   */
  long receive(int terminal, Packet packet, long arrivalCycle);

  /** Returns whether a packet may have several destinations. Without those, routers run faster. */
  default boolean mayMulticast() {
    return true;
  }
}
