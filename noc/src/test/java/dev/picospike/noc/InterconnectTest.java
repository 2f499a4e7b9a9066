package dev.picospike.noc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.picospike.noc.traffic.Traffic;
import dev.picospike.noc.traffic.TrafficPattern;
import dev.picospike.noc.traffic.TrafficRun;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InterconnectTest {
  /** Sends a fixed script of packets, and notes what arrives. */
  private static final class Script implements Endpoints {
    record Send(long cycle, int flits, int tag, int[] destinations) {}

    record Arrival(int terminal, int source, int tag, long latencyCycles) {}

    final Map<Integer, Deque<Send>> sends = new HashMap<>();
    final List<Arrival> arrivals = new ArrayList<>();
    boolean multicast = true;
    int serviceCycles;
    long start;
    long[] freeCycles = new long[0];

    void add(int source, Send send) {
      sends.computeIfAbsent(source, key -> new ArrayDeque<>()).add(send);
    }

    Interconnect run(NocSettings settings) {
      Interconnect network = new Interconnect(settings, this);
      freeCycles = new long[settings.topology().terminals()];
      start = network.restart();
      sends.keySet().forEach(network::poll);
      network.drain();
      return network;
    }

    @Override
    public boolean next(int terminal, long cycle, Packet packet) {
      Send send = sends.get(terminal).poll();
      if (send != null) {
        packet.set(start + send.cycle(), send.flits(), send.tag());
        Arrays.stream(send.destinations()).forEach(packet::addDestination);
      }
      return send != null;
    }

    @Override
    public long receive(int terminal, Packet packet, long arrivalCycle) {
      arrivals.add(
          new Arrival(
              terminal, packet.source(), (int) packet.tag(), arrivalCycle - packet.createdCycle()));
      long taken = Math.max(arrivalCycle, freeCycles[terminal]);
      freeCycles[terminal] = taken + serviceCycles;
      return taken;
    }

    @Override
    public boolean mayMulticast() {
      return multicast;
    }
  }

  private static NocSettings randomSettings(Random random, int leastBuffer) {
    int chipWidth = 1 + random.nextInt(4);
    int chipHeight = 1 + random.nextInt(3);
    boolean torus = random.nextInt(3) == 0;
    Topology topology =
        new Topology(
            chipWidth * (1 + random.nextInt(2)),
            chipHeight * (1 + random.nextInt(2)),
            1 + random.nextInt(3),
            torus,
            chipWidth,
            chipHeight);
    Routing routing = torus || random.nextBoolean() ? Routing.XY : Routing.WEST_FIRST;
    LinkTiming links =
        new LinkTiming(
            1 + random.nextInt(5),
            1 + random.nextInt(5),
            1 + random.nextInt(5),
            1 + random.nextInt(5),
            1 + random.nextInt(3),
            1 + random.nextInt(3),
            1 + random.nextInt(random.nextInt(8) == 0 ? 9000 : 30),
            1 + random.nextInt(6));
    return new NocSettings(
        topology,
        routing,
        1 + random.nextInt(2),
        (torus ? 2 : 1) + random.nextInt(3),
        leastBuffer + random.nextInt(4),
        3 + random.nextInt(3),
        links,
        routing == Routing.XY && random.nextBoolean());
  }

  @Property(seed = "9", tries = 300)
  void routersWithoutAllocatorsMoveEveryFlitAlike(@ForAll long seed) {
    assertThat(unicastRun(seed, false)).isEqualTo(unicastRun(seed, true));
  }

  /** Returns all that can be seen of random packets on one channel, with a restart between. */
  private static List<Object> unicastRun(long seed, boolean withAllocators) {
    Random random = new Random(seed);
    NocSettings drawn = randomSettings(random, 1);
    while (drawn.topology().torus()) {
      drawn = randomSettings(random, 1);
    }
    NocSettings settings =
        new NocSettings(
            drawn.topology(),
            Routing.XY,
            drawn.planes(),
            1,
            drawn.bufferFlits(),
            drawn.routerCycles(),
            drawn.links(),
            drawn.inOrder());
    int terminals = settings.topology().terminals();
    Script script = new Script();
    script.multicast = withAllocators;
    script.serviceCycles = random.nextInt(3) * random.nextInt(20);
    script.freeCycles = new long[terminals];
    Interconnect network = new Interconnect(settings, script);
    for (int round = 0; round < 2; round++) {
      int longest = 1 + random.nextInt(6);
      int spreadCycles = random.nextInt(5) == 0 ? 20_000 : 50;
      for (int tag = 0; tag < 150; tag++) {
        script.add(
            random.nextInt(terminals),
            new Script.Send(
                random.nextInt(spreadCycles),
                1 + random.nextInt(longest),
                tag,
                new int[] {random.nextInt(terminals)}));
      }
      script.start = network.restart();
      script.sends.keySet().forEach(network::poll);
      network.drain();
    }
    assertThat(script.arrivals).hasSize(300);
    return List.of(
        script.arrivals,
        Arrays.toString(network.linkFlits()),
        Arrays.toString(network.bufferPeaks()));
  }

  @Property(seed = "1", tries = 300)
  void everyPacketArrivesOnceAndTheNetworkDrains(@ForAll long seed) {
    Random random = new Random(seed);
    NocSettings settings = randomSettings(random, 1);
    int terminals = settings.topology().terminals();
    Script script = new Script();
    script.serviceCycles = random.nextInt(12);
    List<String> expected = new ArrayList<>();
    Set<Integer> multicasts = new HashSet<>();
    long flits = 0;
    for (int tag = 0; tag < 400; tag++) {
      int[] destinations =
          random.ints(random.nextInt(4) == 0 ? 6 : 1, 0, terminals).distinct().toArray();
      int length = 1 + random.nextInt(destinations.length > 1 ? settings.bufferFlits() : 6);
      script.add(
          random.nextInt(terminals),
          new Script.Send(random.nextInt(50), length, tag, destinations));
      for (int destination : destinations) {
        expected.add(tag + ">" + destination);
      }
      if (destinations.length > 1) {
        multicasts.add(tag);
      }
      flits += (long) length * destinations.length;
    }
    Interconnect network = script.run(settings);

    assertThat(
            script.arrivals.stream()
                .map(arrival -> arrival.tag() + ">" + arrival.terminal())
                .sorted())
        .isEqualTo(expected.stream().sorted().toList());
    assertThat(
            network.links().stream()
                .filter(link -> link.kind() == Link.Kind.EJECTION)
                .mapToLong(link -> network.linkFlits()[link.id()])
                .sum())
        .isEqualTo(flits);
    assertThat(network.links()).allMatch(link -> network.peakFlits(link) <= settings.bufferFlits());
    boolean onePath =
        settings.routing() == Routing.XY
            && settings.planes() == 1
            && settings.virtualChannels() == 1;
    if (settings.inOrder() || onePath) {
      // On a torus a tree may cross the dateline in another channel than a lone packet does.
      script.arrivals.stream()
          .filter(arrival -> !settings.topology().torus() || !multicasts.contains(arrival.tag()))
          .collect(
              Collectors.groupingBy(
                  arrival -> List.of(arrival.source(), arrival.terminal()),
                  Collectors.mapping(Script.Arrival::tag, Collectors.toList())))
          .values()
          .forEach(tags -> assertThat(tags).isSorted());
    }
  }

  @Property(seed = "2", tries = 300)
  void aLonePacketTakesTheClosedForm(@ForAll long seed) {
    Random random = new Random(seed);
    NocSettings settings = randomSettings(random, 4);
    int source = random.nextInt(settings.topology().terminals());
    int destination = random.nextInt(settings.topology().terminals());
    // On slow links a body flit gains on its head, which the closed form leaves out.
    int flits =
        settings.links().flitCycles() == 1
                && settings.topology().sameChip(0, settings.topology().routers() - 1)
            ? 1 + random.nextInt(4)
            : 1;
    Script script = new Script();
    script.add(source, new Script.Send(random.nextInt(10_000), flits, 0, new int[] {destination}));
    script.run(settings);
    assertThat(script.arrivals.get(0).latencyCycles())
        .isEqualTo(zeroLoadCycles(settings, source, destination) + flits - 1);
  }

  /** Returns the latency of a one-flit packet that is alone in the network. */
  private static long zeroLoadCycles(NocSettings settings, int source, int destination) {
    Topology topology = settings.topology();
    long cycles = 1L + 2L * settings.links().terminalCycles() + settings.routerCycles();
    int target = destination / topology.concentration();
    for (int router = source / topology.concentration(); router != target; ) {
      int port = topology.nextPort(router, target);
      int next = topology.neighbour(router, port);
      cycles +=
          settings.routerCycles()
              + (long)
                  (topology.sameChip(router, next)
                      ? settings.links().latencyCycles(Link.Kind.values()[port], true)
                      : settings.links().chipCycles());
      router = next;
    }
    return cycles;
  }

  @ParameterizedTest
  @CsvSource({"3, 1, 0, 6", "3, 1, 63, 62", "4, 4, 63, 80", "4, 8, 10, 29"})
  void unitLinksGiveTheTextbookLatency(
      int routerCycles, int flits, int destination, int expectedCycles) {
    Script script = new Script();
    script.add(0, new Script.Send(0, flits, 0, new int[] {destination}));
    script.run(
        new NocSettings(
            Topology.mesh(8, 8), Routing.XY, 1, 2, 8, routerCycles, LinkTiming.UNIT, false));
    assertThat(script.arrivals.get(0).latencyCycles()).isEqualTo(expectedCycles);
  }

  @Test
  void aMulticastTreeCrossesEachLinkOnce() {
    Script script = new Script();
    script.add(0, new Script.Send(0, 2, 0, IntStream.range(0, 16).toArray()));
    Interconnect network =
        script.run(
            new NocSettings(Topology.mesh(4, 4), Routing.XY, 1, 1, 2, 3, LinkTiming.UNIT, false));
    assertThat(script.arrivals).hasSize(16);
    assertThat(Arrays.stream(network.linkFlits()).filter(flits -> flits > 0).boxed())
        .hasSize(1 + 15 + 16)
        .containsOnly(2L);
  }

  @Test
  void aSlowReceiverFillsBuffersExactlyToTheirDepth() {
    Script script = new Script();
    script.serviceCycles = 100;
    for (int tag = 0; tag < 40; tag++) {
      script.add(0, new Script.Send(0, 1, tag, new int[] {1}));
    }
    Interconnect network =
        script.run(
            new NocSettings(Topology.mesh(2, 1), Routing.XY, 1, 1, 5, 3, LinkTiming.UNIT, false));
    assertThat(network.links().stream().map(network::peakFlits).filter(peak -> peak > 0))
        .containsExactly(5, 5, 5);
    // The last packet can only reach the receiver's buffer when five are left before it.
    assertThat(script.arrivals.get(39).latencyCycles()).isBetween(3400L, 3500L);
  }

  @Test
  void aDeadlockIsReported() {
    NocSettings settings =
        new NocSettings(Topology.mesh(6, 6), Routing.MINIMAL, 1, 1, 2, 3, LinkTiming.UNIT, false);
    assertThatThrownBy(
            () ->
                TrafficRun.measure(
                    settings, new Traffic(TrafficPattern.UNIFORM, 0.9, 8, 0, 1000, 5000, 1)))
        .isInstanceOf(DeadlockException.class)
        .hasMessageContaining("west-first");
  }

  @Test
  void impossibleSettingsGiveTheirReason() {
    Topology torus = new Topology(4, 4, 1, true, 4, 4);
    assertThatThrownBy(() -> new NocSettings(torus, Routing.XY, 1, 2, 0, 3, LinkTiming.UNIT, false))
        .hasMessageContaining("can hold nothing");
    assertThatThrownBy(() -> new NocSettings(torus, Routing.XY, 1, 1, 4, 3, LinkTiming.UNIT, false))
        .hasMessageContaining("deadlocks around its rings");
    assertThatThrownBy(() -> new Traffic(TrafficPattern.UNIFORM, 1.5, 1, 0, 0, 1, 0))
        .hasMessageContaining("at most one flit");
  }
}
