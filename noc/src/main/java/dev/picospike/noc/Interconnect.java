package dev.picospike.noc;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * A running network of input-queued wormhole routers with credits. Only a channel that has
 * something to do in a cycle is visited in it.
 */
public final class Interconnect {
  private final Fabric fabric;
  private final ChannelAllocator channelAllocator;
  private final SwitchAllocator switchAllocator;
  private final Injector[] injectors;
  private final int settlingCycles;

  public Interconnect(NocSettings settings, Endpoints endpoints) {
    fabric = new Fabric(settings, endpoints);
    channelAllocator = new ChannelAllocator(fabric);
    switchAllocator = new SwitchAllocator(fabric, channelAllocator);
    injectors = new Injector[settings.topology().terminals()];
    Arrays.setAll(injectors, terminal -> new Injector(fabric, terminal));
    settlingCycles =
        links().stream()
            .mapToInt(link -> fabric.creditCycles(link.id()) + fabric.wiring.flitCycles[link.id()])
            .max()
            .orElse(0);
    // Unused slots have stamp 0, which must lie in the past.
    fabric.calendar.skipTo(settlingCycles);
  }

  /**
   * Puts a drained network back to its first state, counters aside.
   *
   * @return the first cycle in which a packet can enter
   */
  public long restart() {
    channelAllocator.resetArbiters();
    switchAllocator.resetArbiters();
    for (Injector injector : injectors) {
      injector.reset();
    }
    fabric.calendar.skipTo(Math.max(fabric.calendar.now(), fabric.settledCycle) + settlingCycles);
    return fabric.calendar.now() + 1;
  }

  /**
   * Says that a terminal may have a packet. Endpoints may call this from {@link Endpoints#receive}.
   */
  public void poll(int terminal) {
    injectors[terminal].poll(fabric.calendar.now());
  }

  /** Runs every cycle before the given one, or until nothing can move. */
  public void runUntil(long endCycle) {
    Calendar calendar = fabric.calendar;
    while (!calendar.isEmpty()) {
      long cycle = calendar.nextCycle();
      if (cycle >= endCycle) {
        return;
      }
      runCycle(cycle);
    }
  }

  /**
   * Runs until the endpoints have nothing more to send and all has arrived.
   *
   * @throws DeadlockException if packets are left that can never move
   */
  public void drain() {
    runUntil(Long.MAX_VALUE);
    if (fabric.pool.inUse() > 0) {
      Link stuck =
          links().stream()
              .filter(
                  link ->
                      link.kind().ordinal() < Direction.COUNT
                          && fabric.buffers.count(link.id() << fabric.buffers.channelShift) > 0)
              .findFirst()
              .orElse(links().get(0));
      throw new DeadlockException(fabric.calendar.now(), fabric.pool.inUse(), stuck);
    }
  }

  public List<Link> links() {
    return Collections.unmodifiableList(fabric.wiring.links);
  }

  /** Returns the live count of flits that each link has carried, by link id. */
  public long[] linkFlits() {
    return fabric.buffers.linkFlits;
  }

  /** Returns the live peak of every buffer, for saving and restoring. */
  public int[] bufferPeaks() {
    return fabric.buffers.peaks;
  }

  /** Returns the most flits that any one channel at the end of a link has held. */
  public int peakFlits(Link link) {
    int first = link.id() << fabric.buffers.channelShift;
    return Arrays.stream(fabric.buffers.peaks, first, first + fabric.settings.virtualChannels())
        .max()
        .orElse(0);
  }

  /** Returns the least time that a link needs for so many flits. */
  public long busyCycles(int linkId, long flits) {
    return fabric.settings.busyCycles(
        fabric.wiring.latencyCycles[linkId], fabric.wiring.flitCycles[linkId], flits);
  }

  private void runCycle(long cycle) {
    Channel[] channels = fabric.channels;
    for (int next = fabric.calendar.enter(cycle); next != Calendar.NONE; ) {
      int agent = next;
      next = fabric.calendar.take(agent);
      if (agent >= channels.length) {
        injectors[agent - channels.length].step(cycle);
      } else if (channels[agent].target == Channel.UNASSIGNED) {
        channelAllocator.request(channels[agent], cycle);
      } else {
        switchAllocator.request(channels[agent], cycle);
      }
    }
    switchAllocator.grant(cycle);
    for (Channel granted = channelAllocator.grantNext();
        granted != null;
        granted = channelAllocator.grantNext()) {
      if (fabric.uncontested) {
        switchAllocator.request(granted, cycle + 1);
      } else {
        fabric.calendar.schedule(granted.buffer, cycle + 1);
      }
    }
  }
}
