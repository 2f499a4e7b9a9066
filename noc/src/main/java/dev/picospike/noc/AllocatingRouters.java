package dev.picospike.noc;

import java.util.Arrays;

/**
 * Routers of any design, with their allocators of channels and of the switch. Only a channel that
 * has something to do in a cycle is visited in it.
 */
final class AllocatingRouters implements Routers {
  private final Fabric fabric;
  private final ChannelAllocator channelAllocator;
  private final SwitchAllocator switchAllocator;
  private final Injector[] injectors;
  private final int settlingCycles;

  AllocatingRouters(NocSettings settings, Wiring wiring, Endpoints endpoints) {
    fabric = new Fabric(settings, wiring, endpoints);
    channelAllocator = new ChannelAllocator(fabric);
    switchAllocator = new SwitchAllocator(fabric, channelAllocator);
    injectors = new Injector[settings.topology().terminals()];
    Arrays.setAll(injectors, terminal -> new Injector(fabric, terminal));
    settlingCycles = wiring.settlingCycles();
    // Unused slots have stamp 0, which must lie in the past.
    fabric.calendar.skipTo(settlingCycles);
  }

  @Override
  public long restart() {
    channelAllocator.resetArbiters();
    switchAllocator.resetArbiters();
    for (Injector injector : injectors) {
      injector.reset();
    }
    fabric.calendar.skipTo(Math.max(fabric.calendar.now(), fabric.settledCycle) + settlingCycles);
    return fabric.calendar.now() + 1;
  }

  @Override
  public void poll(int terminal) {
    injectors[terminal].poll(fabric.calendar.now());
  }

  @Override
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

  @Override
  public void drain() {
    runUntil(Long.MAX_VALUE);
    if (fabric.pool.inUse() > 0) {
      Link stuck =
          fabric.wiring.links.stream()
              .filter(
                  link ->
                      link.kind().ordinal() < Direction.COUNT
                          && fabric.buffers.count(link.id() << fabric.buffers.channelShift) > 0)
              .findFirst()
              .orElse(fabric.wiring.links.get(0));
      throw new DeadlockException(fabric.calendar.now(), fabric.pool.inUse(), stuck);
    }
  }

  @Override
  public long[] linkFlits() {
    return fabric.buffers.linkFlits;
  }

  @Override
  public int[] bufferPeaks() {
    return fabric.buffers.peaks;
  }

  @Override
  public int peakFlits(Link link) {
    int first = link.id() << fabric.buffers.channelShift;
    return Arrays.stream(fabric.buffers.peaks, first, first + fabric.settings.virtualChannels())
        .max()
        .orElse(0);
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
