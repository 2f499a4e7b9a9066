package dev.picospike.noc.flow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.picospike.noc.LinkTiming;
import dev.picospike.noc.NocSettings;
import dev.picospike.noc.Routing;
import dev.picospike.noc.Topology;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoutedPacketsTest {
  private static final int ENDPOINTS = 12;

  private static Flows flows(int buffer, int routerCycles, int flits, boolean inOrder) {
    NocSettings settings =
        new NocSettings(
            Topology.mesh(4, 3), Routing.XY, 2, 2, buffer, routerCycles, LinkTiming.UNIT, inOrder);
    return new Flows(
        new LinkGraph(settings, IntStream.range(0, ENDPOINTS).toArray()), flits, 2 * flits);
  }

  private static void send(Flows flows, boolean multicast) {
    Random random = new Random(1);
    for (int source = 0; source < ENDPOINTS; source++) {
      flows.from(source, multicast);
      for (int burst = 0; burst < (multicast ? 1 : 4); burst++) {
        int[] targets = random.ints(0, ENDPOINTS).distinct().limit(1 + random.nextInt(3)).toArray();
        flows.addBursts(targets, targets.length, 1 + random.nextInt(30), random.nextBoolean());
      }
      flows.send();
    }
  }

  @ParameterizedTest
  @CsvSource({"false,false", "true,false", "false,true"})
  void packetsKeptOnOneNetworkAreRestoredOnAnotherAsIfRoutedThere(
      boolean inOrder, boolean multicast) {
    Flows roomy = flows(64, 3, 1, inOrder);
    Flows restored = flows(2, 7, 3, inOrder);
    assertThat(restored.routingKey()).isEqualTo(roomy.routingKey());
    roomy.keep(() -> send(roomy, multicast)).restore(restored);
    Flows routed = flows(2, 7, 3, inOrder);
    send(routed, multicast);
    assertThat(restored)
        .usingRecursiveComparison()
        .comparingOnlyFields(
            "packets",
            "longPackets",
            "turns",
            "overflow",
            "lanePackets",
            "sourcesInStep",
            "longestCycles")
        .isEqualTo(routed);
    assertThat(restored.bufferedPackets()).isEqualTo(routed.bufferedPackets());
    assertThat(restored.longestCycles()).isGreaterThan(roomy.longestCycles());
  }
}
