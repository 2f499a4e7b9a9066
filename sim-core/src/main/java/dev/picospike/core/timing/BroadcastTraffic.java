package dev.picospike.core.timing;

import dev.picospike.core.activity.Activity;
import dev.picospike.core.cost.BroadcastTree;
import dev.picospike.noc.Packet;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The learning signal's packets, which share the mesh with spikes. */
final class BroadcastTraffic {

  private static final long NOT_YET = Long.MAX_VALUE;

  private final BroadcastLatency latency;
  private final Clock clock;
  private final int messageFlits;
  private final Unit[] units;
  private final List<Unit> members = new ArrayList<>();
  private final Unit hub;
  private boolean scatterWaits;

  /** What one terminal sends and awaits, on the signal's way to the broadcaster and back. */
  private static final class Unit {
    final int terminal;
    final List<Unit> listeners = new ArrayList<>();
    int reportsTo = -1;

    /** The messages that its packet takes in the gather, and in the scatter. */
    int sumWords;

    int signalWords;
    int reporters;
    int awaited;
    boolean owesSum;
    long sumReadyCycle;
    long signalReadyCycle;
    int nextListener;

    Unit(int terminal) {
      this.terminal = terminal;
    }
  }

  BroadcastTraffic(BroadcastLatency latency, Clock clock, int messageFlits, int terminals) {
    this.latency = latency;
    this.clock = clock;
    this.messageFlits = messageFlits;
    units = IntStream.range(0, terminals).mapToObj(Unit::new).toArray(Unit[]::new);
    List<BroadcastTree.Node> gather = latency.trips.gather().nodes();
    List<BroadcastTree.Node> scatter = latency.trips.scatter().nodes();
    hub = units[gather.get(0).terminal()];
    for (BroadcastTree.Node node : gather.subList(1, gather.size())) {
      units[node.terminal()].reportsTo = gather.get(node.parent()).terminal();
      units[node.terminal()].sumWords = node.words();
      units[gather.get(node.parent()).terminal()].reporters++;
    }
    for (BroadcastTree.Node node : scatter.subList(1, scatter.size())) {
      units[scatter.get(node.parent()).terminal()].listeners.add(units[node.terminal()]);
      units[node.terminal()].signalWords = node.words();
    }
    Stream.concat(gather.stream(), scatter.stream())
        .map(node -> units[node.terminal()])
        .distinct()
        .forEach(members::add);
  }

  /** A packet's tag is negative, unlike a spike's. It holds the packet's length and its trip. */
  private static long tag(int words, boolean isSignal) {
    return -(2L * words + (isSignal ? 1 : 0));
  }

  private static boolean isSignal(long tag) {
    return (tag & 1) != 0;
  }

  int hubTerminal() {
    return hub.terminal;
  }

  void begin(Activity activity, long startCycle) {
    boolean gathers = activity.gathered() && !latency.isWire();
    boolean scatters = activity.scattered() && !latency.isWire();
    for (int i = 0; i < members.size(); i++) {
      Unit unit = members.get(i);
      unit.awaited = unit.reporters;
      unit.owesSum = gathers && unit.reportsTo >= 0;
      unit.signalReadyCycle = NOT_YET;
      unit.nextListener = 0;
    }
    scatterWaits = scatters && latency.scatterWaits(activity) && hub.reporters > 0;
    if (scatters && !scatterWaits) {
      hub.signalReadyCycle = startCycle;
    }
  }

  /** Describes the partial sum of a core that is done with its neurons, if it owes one. */
  boolean nextFromCore(int terminal, long finishCycle, Packet packet) {
    Unit unit = units[terminal];
    if (!unit.owesSum) {
      return false;
    }
    unit.owesSum = false;
    packet
        .set(finishCycle, messageFlits * unit.sumWords, tag(unit.sumWords, false))
        .addDestination(unit.reportsTo);
    return true;
  }

  boolean nextFromUnit(int terminal, Packet packet) {
    Unit unit = units[terminal];
    if (unit.signalReadyCycle != NOT_YET && unit.nextListener < unit.listeners.size()) {
      int words = unit.listeners.get(unit.nextListener).signalWords;
      unit.signalReadyCycle += clock.cycles(words * latency.outPicoseconds);
      packet
          .set(unit.signalReadyCycle, messageFlits * words, tag(words, true))
          .addDestination(unit.listeners.get(unit.nextListener++).terminal);
      return true;
    }
    return unit.awaited == 0
        && nextFromCore(
            terminal,
            unit.sumReadyCycle + clock.cycles(unit.sumWords * latency.outPicoseconds),
            packet);
  }

  long servicePicoseconds(long tag) {
    return -tag / 2 * latency.inPicoseconds + (isSignal(tag) ? 0 : latency.addPicoseconds);
  }

  /**
   * Notes that a terminal has dealt with a packet, and returns when all that follows from it there
   * is done.
   */
  long served(int terminal, long tag, long doneCycle) {
    Unit unit = units[terminal];
    if (isSignal(tag)) {
      unit.signalReadyCycle = doneCycle;
      return doneCycle;
    }
    unit.sumReadyCycle = doneCycle;
    if (--unit.awaited > 0 || terminal != hub.terminal) {
      return doneCycle;
    }
    long filteredCycle = doneCycle + clock.cycles(latency.filterPicoseconds);
    if (scatterWaits) {
      hub.signalReadyCycle = filteredCycle;
    }
    return filteredCycle;
  }
}
