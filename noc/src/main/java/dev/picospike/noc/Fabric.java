package dev.picospike.noc;

import java.util.Arrays;

/** What routers and terminals share: buffers, links, and waking whoever waits on them. */
final class Fabric {
  /** A credit takes a cycle to leave, its link's latency, and one cycle more. */
  static final int CREDIT_EXTRA_CYCLES = 2;

  final NocSettings settings;
  final Wiring wiring;
  final Buffers buffers;
  final RouteTable routes;
  final PacketPool pool = new PacketPool();
  final Calendar calendar;
  final Endpoints endpoints;

  /** Indexed by buffer. A channel's agent number is its buffer's id, and terminals follow. */
  final Channel[] channels;

  /** For each link, when it can take another flit. */
  final long[] freeCycles;

  /**
   * With one channel and fixed routes, the packet that holds an output has no rival at the switch.
   * Its flits then need no arbitration, and a head can be sent as soon as it has its channel.
   */
  final boolean uncontested;

  /** The latest cycle that any credit or link is booked for. */
  long settledCycle;

  private final int[] creditWaiters;
  private final long[] takenCycles;

  Fabric(NocSettings settings, Wiring wiring, Endpoints endpoints) {
    this.settings = settings;
    this.endpoints = endpoints;
    uncontested = settings.isUncontested();
    this.wiring = wiring;
    buffers = new Buffers(settings, wiring.linkCount);
    routes = new RouteTable(settings);
    channels = new Channel[wiring.portCount << buffers.channelShift];
    Arrays.setAll(
        channels,
        buffer -> new Channel(buffer, buffer >> buffers.channelShift, settings.topology()));
    calendar = new Calendar(channels.length + settings.topology().terminals());
    freeCycles = new long[wiring.linkCount];
    creditWaiters = new int[channels.length];
    Arrays.fill(creditWaiters, Calendar.NONE);
    takenCycles = new long[settings.topology().terminals()];
  }

  int creditCycles(int link) {
    return wiring.latencyCycles[link] + CREDIT_EXTRA_CYCLES;
  }

  /** Returns the first cycle in which a flit may go to a buffer, or {@link Buffers#NEVER}. */
  long sendableCycle(int buffer) {
    return Math.max(freeCycles[buffer >> buffers.channelShift], buffers.creditCycle(buffer));
  }

  /** Calls an agent again when a buffer may take its flit. */
  void await(int agent, int buffer, long sendableCycle) {
    if (sendableCycle == Buffers.NEVER) {
      creditWaiters[buffer] = agent;
    } else {
      calendar.schedule(agent, sendableCycle);
    }
  }

  /** Puts a flit on the link to a buffer; it reaches the link after leadCycles. */
  void send(int buffer, int packetId, boolean tail, long cycle, int leadCycles) {
    int link = buffer >> buffers.channelShift;
    long arrivalCycle = cycle + leadCycles + wiring.latencyCycles[link];
    freeCycles[link] = cycle + wiring.flitCycles[link];
    if (link >= wiring.portCount) {
      eject(buffer, pool.get(packetId), tail, arrivalCycle);
      return;
    }
    buffers.push(buffer, packetId, arrivalCycle);
    Channel channel = channels[buffer];
    if (channel.starved) {
      channel.starved = false;
      if (channel.target == Channel.UNASSIGNED) {
        route(channel, arrivalCycle);
      } else {
        calendar.schedule(buffer, arrivalCycle);
      }
    }
  }

  /** Starts a channel's front packet through the router. */
  void route(Channel channel, long cycle) {
    channel.routedCycle = cycle + settings.routerCycles() - NocSettings.MIN_ROUTER_CYCLES;
    calendar.schedule(channel.buffer, channel.routedCycle);
  }

  /** Takes a channel's front flit out and sends its credit back. */
  void pop(Channel channel, long cycle) {
    long creditCycle = cycle + creditCycles(channel.inputPort);
    buffers.pop(channel.buffer, cycle, creditCycle);
    int waiter = creditWaiters[channel.buffer];
    if (waiter != Calendar.NONE) {
      creditWaiters[channel.buffer] = Calendar.NONE;
      calendar.schedule(waiter, creditCycle);
    }
  }

  private void eject(int buffer, Packet packet, boolean tail, long arrivalCycle) {
    int terminal = packet.destinations[0];
    long takenCycle = Math.max(takenCycles[terminal], arrivalCycle);
    if (tail) {
      takenCycle = Math.max(takenCycle, endpoints.receive(terminal, packet, arrivalCycle));
      takenCycles[terminal] = takenCycle;
      settledCycle = Math.max(settledCycle, takenCycle);
      pool.release(packet);
    }
    buffers.pass(buffer, arrivalCycle, takenCycle, creditCycles(buffer >> buffers.channelShift));
  }
}
