package dev.picospike.noc;

import java.util.Collections;
import java.util.List;

/** A running network of input-queued wormhole routers with credits. */
public final class Interconnect {
  private final NocSettings settings;
  private final Wiring wiring;
  private final Routers routers;

  public Interconnect(NocSettings settings, Endpoints endpoints) {
    this.settings = settings;
    wiring = new Wiring(settings);
    routers =
        settings.isUncontested() && !endpoints.mayMulticast()
            ? new DirectRouters(settings, wiring, endpoints)
            : new AllocatingRouters(settings, wiring, endpoints);
  }

  /**
   * Puts a drained network back to its first state, counters aside.
   *
   * @return the first cycle in which a packet can enter
   */
  public long restart() {
    return routers.restart();
  }

  /**
   * Says that a terminal may have a packet. Endpoints may call this from {@link Endpoints#receive}.
   */
  public void poll(int terminal) {
    routers.poll(terminal);
  }

  /** Runs every cycle before the given one, or until nothing can move. */
  public void runUntil(long endCycle) {
    routers.runUntil(endCycle);
  }

  /**
   * Runs until the endpoints have nothing more to send and all has arrived.
   *
   * @throws DeadlockException if packets are left that can never move
   */
  public void drain() {
    routers.drain();
  }

  public List<Link> links() {
    return Collections.unmodifiableList(wiring.links);
  }

  /** Returns the live count of flits that each link has carried, by link id. */
  public long[] linkFlits() {
    return routers.linkFlits();
  }

  /** Returns the live peak of every buffer, for saving and restoring. */
  public int[] bufferPeaks() {
    return routers.bufferPeaks();
  }

  /** Returns the most flits that any one channel at the end of a link has held. */
  public int peakFlits(Link link) {
    return routers.peakFlits(link);
  }

  /** Returns the least time that a link needs for so many flits. */
  public long busyCycles(int linkId, long flits) {
    return settings.busyCycles(wiring.latencyCycles[linkId], wiring.flitCycles[linkId], flits);
  }
}
