package dev.picospike.noc;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Routers with one channel and fixed routes, for packets with one destination, as Loihi's are. The
 * packet that holds an output then has no rival at the switch, so one arbiter for each output is
 * all that is needed. Every flit moves in the same cycle and order as in {@link AllocatingRouters}.
 *
 * <p>A flit is a long: its packet's id in the high half, then its terminal, then a bit for a tail.
 */
final class DirectRouters implements Routers {
  /** Stands for the port along a dimension in which a packet has arrived. */
  private static final int ARRIVED = Integer.MAX_VALUE;

  private final Endpoints endpoints;
  private final PacketPool pool = new PacketPool();
  private final Calendar calendar;
  private final int routingCycles;
  private final int settlingCycles;
  private final boolean inOrder;

  /** The lanes into routers, by their agent numbers. Those of the sources follow. */
  private final Lane[] inputs;

  private final Lane[] lanes;
  private final Source[] sources;

  // Routes: where each terminal is, and the port for each distance, counted from the most negative.
  private final int[] terminalX;
  private final int[] terminalY;
  private final int[] terminalPort;
  private final int[] portAlongX;
  private final int[] portAlongY;

  /** The outputs that were asked for in this cycle. */
  private final Lane[] asked;

  private int askedCount;

  private final long[] linkFlits;
  private final int[] peaks;
  private final long[] takenCycles;
  private long settledCycle;

  /** A terminal's way into its router, and the packet that it is sending. */
  private static final class Source {
    final Lane[] planes;
    int plane;
    int flitsSent;
    @Nullable Packet packet;

    Source(Lane[] planes) {
      this.planes = planes;
    }
  }

  DirectRouters(NocSettings settings, Wiring wiring, Endpoints endpoints) {
    Topology topology = settings.topology();
    this.endpoints = endpoints;
    routingCycles = settings.routerCycles() - NocSettings.MIN_ROUTER_CYCLES;
    settlingCycles = wiring.settlingCycles();
    inOrder = settings.inOrder();
    inputs = new Lane[wiring.portCount];
    lanes = wire(settings, wiring);
    asked = new Lane[lanes.length];
    sources = new Source[topology.terminals()];
    Arrays.setAll(
        sources,
        terminal ->
            new Source(
                IntStream.range(0, settings.planes())
                    .mapToObj(plane -> inputs[wiring.injectionLink(plane, terminal)])
                    .toArray(Lane[]::new)));
    int concentration = topology.concentration();
    terminalX =
        IntStream.range(0, sources.length).map(each -> topology.x(each / concentration)).toArray();
    terminalY =
        IntStream.range(0, sources.length).map(each -> topology.y(each / concentration)).toArray();
    terminalPort =
        IntStream.range(0, sources.length)
            .map(each -> Direction.COUNT + each % concentration)
            .toArray();
    portAlongX =
        IntStream.range(-topology.width(), topology.width())
            .map(distance -> distance == 0 ? ARRIVED : topology.portAlongX(0, distance))
            .toArray();
    portAlongY =
        IntStream.range(-topology.height(), topology.height())
            .map(distance -> distance == 0 ? ARRIVED : topology.portAlongY(0, distance))
            .toArray();
    linkFlits = new long[wiring.linkCount];
    peaks = new int[wiring.linkCount];
    takenCycles = new long[sources.length];
    calendar = new Calendar(inputs.length + sources.length);
    resetArbiters();
    // Unused slots have stamp 0, which must lie in the past.
    calendar.skipTo(settlingCycles);
  }

  /** Fills the inputs, and returns every lane. */
  private Lane[] wire(NocSettings settings, Wiring wiring) {
    Topology topology = settings.topology();
    int ports = topology.ports();
    Lane.Router[] routers = new Lane.Router[wiring.portCount / ports];
    Arrays.setAll(
        routers,
        id ->
            new Lane.Router(
                topology.x(id % topology.routers()), topology.y(id % topology.routers()), ports));
    Lane[] all = new Lane[wiring.links.size()];
    for (int i = 0; i < all.length; i++) {
      Link link = wiring.links.get(i);
      int port = link.id() % ports;
      all[i] =
          new Lane(
              link,
              wiring,
              settings.bufferFlits(),
              routers[link.id() % wiring.portCount / ports],
              port);
      if (link.kind() != Link.Kind.EJECTION) {
        inputs[link.id()] = all[i];
      }
      if (link.kind() != Link.Kind.INJECTION) {
        int output = link.kind() == Link.Kind.EJECTION ? port : link.kind().ordinal();
        routers[link.plane() * topology.routers() + link.from()].outputs[output] = all[i];
      }
    }
    return all;
  }

  private void resetArbiters() {
    for (Lane lane : lanes) {
      lane.pointer = 0;
    }
    for (int terminal = 0; terminal < sources.length; terminal++) {
      sources[terminal].plane = terminal % sources[terminal].planes.length;
    }
  }

  @Override
  public long restart() {
    resetArbiters();
    calendar.skipTo(Math.max(calendar.now(), settledCycle) + settlingCycles);
    return calendar.now() + 1;
  }

  @Override
  public void poll(int terminal) {
    Source source = sources[terminal];
    if (source.packet != null) {
      return;
    }
    Packet next = pool.take();
    if (!endpoints.next(terminal, calendar.now(), next)) {
      pool.release(next);
      return;
    }
    if (next.destinationCount > 1) {
      throw new IllegalStateException("Endpoints that never multicast sent a multicast packet.");
    }
    next.source = terminal;
    source.packet = next;
    calendar.schedule(inputs.length + terminal, Math.max(calendar.now() + 1, next.createdCycle));
  }

  @Override
  public void runUntil(long endCycle) {
    while (!calendar.isEmpty()) {
      long cycle = calendar.nextCycle();
      if (cycle >= endCycle) {
        return;
      }
      runCycle(cycle);
    }
  }

  /** Dimension-order routes on a mesh cannot deadlock, so everything arrives. */
  @Override
  public void drain() {
    runUntil(Long.MAX_VALUE);
  }

  private void runCycle(long cycle) {
    for (int next = calendar.enter(cycle); next != Calendar.NONE; ) {
      int agent = next;
      next = calendar.take(agent);
      if (agent >= inputs.length) {
        inject(agent - inputs.length, cycle);
      } else if (inputs[agent].granted) {
        forward(inputs[agent], cycle);
      } else {
        request(inputs[agent], cycle);
      }
    }
    while (askedCount > 0) {
      Lane output = asked[--askedCount];
      Lane winner = requireNonNull(output.winner);
      output.winner = null;
      output.pointer = winner.port + 1;
      output.held = true;
      winner.granted = true;
      forward(winner, cycle + 1);
    }
  }

  private void inject(int terminal, long cycle) {
    Source source = sources[terminal];
    Packet packet = source.packet;
    if (packet == null) {
      return;
    }
    int agent = inputs.length + terminal;
    if (cycle < packet.createdCycle) {
      calendar.schedule(agent, packet.createdCycle);
      return;
    }
    Lane lane = source.planes[source.plane];
    long sendableCycle = lane.sendableCycle();
    if (sendableCycle > cycle) {
      await(agent, lane, sendableCycle);
      return;
    }
    boolean tail = ++source.flitsSent == packet.flits;
    long flit =
        (long) packet.id << Integer.SIZE | (long) packet.destinations[0] << 1 | (tail ? 1 : 0);
    enter(lane, flit, depart(lane, cycle) + Injector.WRITE_CYCLES);
    if (!tail) {
      calendar.schedule(agent, cycle + 1);
      return;
    }
    source.flitsSent = 0;
    source.packet = null;
    if (!inOrder) {
      source.plane = (source.plane + 1) % source.planes.length;
    }
    poll(terminal);
  }

  /** Asks for the output that a head flit needs. */
  private void request(Lane input, long cycle) {
    if (cycle < input.routedCycle) {
      calendar.schedule(input.id, input.routedCycle);
      return;
    }
    Lane.Router router = input.router;
    int terminal = (int) input.frontFlit() >>> 1;
    // Ports along x have the lowest numbers, and those of terminals the highest.
    int alongX = portAlongX[portAlongX.length / 2 + terminalX[terminal] - router.x];
    int alongY = portAlongY[portAlongY.length / 2 + terminalY[terminal] - router.y];
    Lane output = router.outputs[Math.min(Math.min(alongX, alongY), terminalPort[terminal])];
    input.output = output;
    Lane rival = output.winner;
    if (output.held) {
      awaitOutput(input);
    } else if (cycle < output.releasedCycle) {
      calendar.schedule(input.id, output.releasedCycle);
    } else if (rival == null) {
      asked[askedCount++] = output;
      output.winner = input;
    } else if (Arbiters.distance(rival.port, output.pointer)
        < Arbiters.distance(input.port, output.pointer)) {
      awaitOutput(input);
    } else {
      output.winner = input;
      awaitOutput(rival);
    }
  }

  private static void awaitOutput(Lane input) {
    input.nextWaiting = input.router.firstWaiting;
    input.router.firstWaiting = input;
  }

  /** Calls an agent again when a lane may take its flit. */
  private void await(int agent, Lane lane, long sendableCycle) {
    if (sendableCycle == Buffers.NEVER) {
      lane.creditWaiter = agent;
    } else {
      calendar.schedule(agent, sendableCycle);
    }
  }

  /** Moves an input's front flit to the output that it holds, if that can take it. */
  private void forward(Lane input, long cycle) {
    Lane output = input.output;
    long sendableCycle = Math.max(output.sendableCycle(), input.frontArrivalCycle());
    if (sendableCycle > cycle) {
      await(input.id, output, sendableCycle);
      return;
    }
    long flit = input.frontFlit();
    pop(input, cycle);
    long arrivalCycle = depart(output, cycle) + SwitchAllocator.SWITCH_CYCLES;
    if (output.terminal == Lane.NO_TERMINAL) {
      enter(output, flit, arrivalCycle);
    } else {
      eject(output, flit, arrivalCycle);
    }
    if (isTail(flit)) {
      output.held = false;
      output.releasedCycle = cycle + 1;
      input.granted = false;
      if (input.router.firstWaiting != null) {
        wake(input.router, output);
      }
    }
    if (input.count == 0) {
      input.starved = true;
    } else {
      resume(input, Math.max(cycle + 1, input.frontArrivalCycle()));
    }
  }

  private static boolean isTail(long flit) {
    return (flit & 1) != 0;
  }

  private void pop(Lane input, long cycle) {
    // A buffer is at its fullest just before a flit leaves.
    while (peaks[input.id] < input.count && input.stamp(peaks[input.id]) <= cycle) {
      peaks[input.id]++;
    }
    long creditCycle = cycle + input.creditCycles();
    input.pop(creditCycle);
    if (input.creditWaiter != Calendar.NONE) {
      calendar.schedule(input.creditWaiter, creditCycle);
      input.creditWaiter = Calendar.NONE;
    }
  }

  /** Books a link for a flit, and returns when that would arrive if it left at once. */
  private long depart(Lane lane, long cycle) {
    lane.freeCycle = cycle + lane.flitCycles;
    linkFlits[lane.id]++;
    return cycle + lane.latencyCycles;
  }

  private void enter(Lane lane, long flit, long arrivalCycle) {
    lane.push(flit, arrivalCycle);
    if (lane.starved) {
      lane.starved = false;
      resume(lane, arrivalCycle);
    }
  }

  /** Calls an input when its front flit is ready. A head must be routed first. */
  private void resume(Lane input, long readyCycle) {
    input.routedCycle = readyCycle + (input.granted ? 0 : routingCycles);
    calendar.schedule(input.id, input.routedCycle);
  }

  /** Passes a flit through a terminal's buffer, where it is known at once when it will leave. */
  private void eject(Lane lane, long flit, long arrivalCycle) {
    long takenCycle = Math.max(takenCycles[lane.terminal], arrivalCycle);
    if (isTail(flit)) {
      Packet packet = pool.get((int) (flit >>> Integer.SIZE));
      takenCycle = Math.max(takenCycle, endpoints.receive(lane.terminal, packet, arrivalCycle));
      takenCycles[lane.terminal] = takenCycle;
      settledCycle = Math.max(settledCycle, takenCycle);
      pool.release(packet);
    }
    int peak = peaks[lane.id];
    if (peak == 0
        || (peak < lane.depth()
            && lane.stamp(lane.depth() - peak) - lane.creditCycles() >= arrivalCycle)) {
      peaks[lane.id]++;
    }
    lane.push(flit, arrivalCycle);
    lane.pop(takenCycle + lane.creditCycles());
  }

  /** Wakes the inputs that wait for an output which has just been released. */
  private void wake(Lane.Router router, Lane output) {
    Lane stillWaiting = null;
    Lane waiter = router.firstWaiting;
    while (waiter != null) {
      Lane next = waiter.nextWaiting;
      if (waiter.output.id == output.id) {
        calendar.schedule(waiter.id, output.releasedCycle);
      } else {
        waiter.nextWaiting = stillWaiting;
        stillWaiting = waiter;
      }
      waiter = next;
    }
    router.firstWaiting = stillWaiting;
  }

  @Override
  public long[] linkFlits() {
    return linkFlits;
  }

  @Override
  public int[] bufferPeaks() {
    return peaks;
  }

  @Override
  public int peakFlits(Link link) {
    return peaks[link.id()];
  }
}
