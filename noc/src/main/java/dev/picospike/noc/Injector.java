package dev.picospike.noc;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Feeds one terminal's packets into its router, a flit at a time. */
final class Injector {
  static final int WRITE_CYCLES = 1;

  private final Fabric fabric;
  private final int terminal;
  private final int agent;
  private final int[] links;
  private @Nullable Packet packet;
  private int plane;
  private int lastChannel;
  private int target;
  private int flitsSent;

  Injector(Fabric fabric, int terminal) {
    this.fabric = fabric;
    this.terminal = terminal;
    agent = fabric.channels.length + terminal;
    links = new int[fabric.settings.planes()];
    Arrays.setAll(links, index -> fabric.wiring.injectionLink(index, terminal));
    reset();
  }

  void reset() {
    plane = terminal % links.length;
    lastChannel = -1;
  }

  /** Asks the terminal for a packet, unless one is under way. */
  void poll(long cycle) {
    if (packet != null) {
      return;
    }
    Packet next = fabric.pool.take();
    if (!fabric.endpoints.next(terminal, cycle, next)) {
      fabric.pool.release(next);
      return;
    }
    if (next.destinationCount > 1) {
      fabric.settings.requireMulticastFits(next.flits);
    }
    next.source = terminal;
    packet = next;
    fabric.calendar.schedule(agent, Math.max(cycle + 1, next.createdCycle));
  }

  void step(long cycle) {
    Packet sending = packet;
    if (sending == null) {
      return;
    }
    if (cycle < sending.createdCycle) {
      fabric.calendar.schedule(agent, sending.createdCycle);
      return;
    }
    if (flitsSent == 0 ? !chooseChannel(sending, cycle) : !maySend(cycle)) {
      return;
    }
    boolean tail = ++flitsSent == sending.flits;
    fabric.send(target, sending.id, tail, cycle, WRITE_CYCLES);
    if (tail) {
      flitsSent = 0;
      packet = null;
      if (!fabric.settings.inOrder()) {
        plane = plane + 1 == links.length ? 0 : plane + 1;
      }
      poll(cycle);
    } else {
      fabric.calendar.schedule(agent, cycle + 1);
    }
  }

  private boolean maySend(long cycle) {
    long sendableCycle = fabric.sendableCycle(target);
    if (sendableCycle > cycle) {
      fabric.await(agent, target, sendableCycle);
    }
    return sendableCycle <= cycle;
  }

  /** Takes the next channel in turn that has a credit, or waits for the first that will. */
  private boolean chooseChannel(Packet sending, long cycle) {
    int allowed = fabric.routes.terminalChannels(sending);
    int count = fabric.settings.virtualChannels();
    int first = links[plane] << fabric.buffers.channelShift;
    long earliestCycle = Buffers.NEVER;
    int channel = lastChannel;
    for (int i = 0; i < count; i++) {
      channel = channel + 1 == count ? 0 : channel + 1;
      long sendableCycle =
          (allowed >> channel & 1) == 0 ? Buffers.NEVER : fabric.sendableCycle(first + channel);
      if (sendableCycle <= cycle) {
        lastChannel = channel;
        target = first + channel;
        return true;
      }
      earliestCycle = Math.min(earliestCycle, sendableCycle);
    }
    for (channel = 0; channel < count; channel++) {
      fabric.await(agent, first + channel, earliestCycle);
    }
    return false;
  }
}
