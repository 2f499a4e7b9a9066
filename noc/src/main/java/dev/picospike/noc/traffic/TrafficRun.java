package dev.picospike.noc.traffic;

import dev.picospike.noc.Endpoints;
import dev.picospike.noc.Interconnect;
import dev.picospike.noc.Latencies;
import dev.picospike.noc.NocSettings;
import dev.picospike.noc.NocSettingsException;
import dev.picospike.noc.Packet;
import dev.picospike.noc.Topology;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Drives a network with synthetic traffic: warm-up, a measured window, and a drain. */
public final class TrafficRun implements Endpoints {
  /** A source is saturated once it has fallen behind by this share of the window. */
  private static final double BACKLOG_SHARE = 0.03;

  /** A backlog of fewer packets than this is a passing burst, however short the window. */
  private static final int BURST_PACKETS = 50;

  private static final int CHUNK_CYCLES = 256;

  private final Topology topology;
  private final Traffic traffic;
  private final SplittableRandom[] randoms;
  private final long[] createdCycles;
  private final double logOfNoPacket;
  private final Latencies latencies = new Latencies();
  private long windowStart;
  private long windowEnd;
  private long acceptedFlits;
  private long unarrived;
  private boolean stopped;

  private TrafficRun(Topology topology, Traffic traffic) {
    this.topology = topology;
    this.traffic = traffic;
    SplittableRandom root = new SplittableRandom(traffic.seed());
    randoms =
        Stream.generate(root::split).limit(topology.terminals()).toArray(SplittableRandom[]::new);
    createdCycles = new long[topology.terminals()];
    logOfNoPacket = StrictMath.log1p(-traffic.rate() / traffic.packetFlits());
  }

  public static Measurement measure(NocSettings settings, Traffic traffic) {
    Topology topology = settings.topology();
    if (traffic.pattern() == TrafficPattern.TRANSPOSE && topology.width() != topology.height()) {
      throw new NocSettingsException(
          "transpose traffic swaps x and y, so it needs a square mesh, not "
              + topology.width()
              + "x"
              + topology.height()
              + ".");
    }
    TrafficRun run = new TrafficRun(topology, traffic);
    return run.drive(new Interconnect(settings, run));
  }

  private Measurement drive(Interconnect network) {
    long start = network.restart();
    windowStart = start + traffic.warmUpCycles();
    windowEnd = windowStart + traffic.measuredCycles();
    Arrays.fill(createdCycles, start - 1);
    for (int terminal = 0; terminal < createdCycles.length; terminal++) {
      network.poll(terminal);
    }
    network.runUntil(windowEnd);
    double allowedLag =
        Math.max(
            BACKLOG_SHARE * (windowEnd - start),
            BURST_PACKETS * traffic.packetFlits() / traffic.rate());
    boolean saturated = windowEnd - oldestWaiting() > allowedLag;
    // The load stays on until the measured packets are in. The limit only matters in a deadlock.
    long cycle = windowEnd;
    while (!saturated && (unarrived > 0 || oldestWaiting() < windowEnd) && cycle < 2 * windowEnd) {
      cycle += CHUNK_CYCLES;
      network.runUntil(cycle);
    }
    saturated |= oldestWaiting() < windowEnd;
    stopped = true;
    network.drain();
    return new Measurement(
        traffic.rate(),
        (double) acceptedFlits / traffic.measuredCycles() / topology.terminals(),
        saturated,
        latencies,
        cycle - start);
  }

  private long oldestWaiting() {
    return Arrays.stream(createdCycles).min().orElseThrow();
  }

  @Override
  public boolean next(int terminal, long cycle, Packet packet) {
    if (stopped) {
      return false;
    }
    SplittableRandom random = randoms[terminal];
    // Drawing a geometric gap to the next packet equals a random trial in every cycle, and is
    // faster.
    double gap = Math.floor(StrictMath.log(1 - random.nextDouble()) / logOfNoPacket);
    long created = createdCycles[terminal] + 1 + (long) Math.min(gap, 2.0 * windowEnd);
    createdCycles[terminal] = created;
    if (created >= 2 * windowEnd) {
      return false;
    }
    unarrived += inWindow(created) ? 1 : 0;
    packet
        .set(created, traffic.packetFlits(), 0)
        .addDestination(
            traffic.pattern().destination(topology, terminal, traffic.hotspotShare(), random));
    return true;
  }

  @Override
  public long receive(int terminal, Packet packet, long arrivalCycle) {
    acceptedFlits += inWindow(arrivalCycle) ? packet.flits() : 0;
    if (inWindow(packet.createdCycle())) {
      unarrived--;
      latencies.record(arrivalCycle - packet.createdCycle());
    }
    return arrivalCycle;
  }

  private boolean inWindow(long cycle) {
    return cycle >= windowStart && cycle < windowEnd;
  }
}
