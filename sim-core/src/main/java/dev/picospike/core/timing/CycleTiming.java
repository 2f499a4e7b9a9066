package dev.picospike.core.timing;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.StateCodec;
import dev.picospike.core.activity.Activity;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.RouterSettings;
import dev.picospike.core.cost.BroadcastTree;
import dev.picospike.core.cost.CostSites;
import dev.picospike.core.cost.Footprints;
import dev.picospike.core.cost.Stage;
import dev.picospike.core.cost.StepCost;
import dev.picospike.noc.Endpoints;
import dev.picospike.noc.Interconnect;
import dev.picospike.noc.Latencies;
import dev.picospike.noc.Link;
import dev.picospike.noc.NocSettings;
import dev.picospike.noc.Packet;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** Moves every message of a step through the routers. A step ends when the last has been served. */
public final class CycleTiming implements TimingModel, Endpoints {
  private static final int NO_SITE = -1;

  private final CostSites sites;
  private final CoreWork work;
  private final BroadcastLatency signal;
  private final Clock clock;
  private final CoreSenders senders;
  private final BroadcastTraffic broadcast;
  private final Interconnect network;
  private final Latencies latencies = new Latencies();
  private final Int2ObjectHashMap<Link> linksById = new Int2ObjectHashMap<>();
  private final int[] terminals;
  private final int[] siteOfTerminal;
  private final long[] servedCycles;
  private final long[] sendingCycles;
  private final long[] finishPicoseconds;
  private final long[] flitsBefore;
  private final boolean multicast;
  private long startCycle;
  private long signalCycle;
  private @Nullable Timeline timeline;

  public CycleTiming(Footprints footprints, Chip chip, BroadcastTree.Trips trips) {
    sites = footprints.sites();
    work = new CoreWork(sites, chip);
    signal = new BroadcastLatency(trips, chip, sites, null);
    clock = new Clock(chip.router().cyclePicoseconds());
    NocSettings settings = RouterSettings.of(chip);
    senders = new CoreSenders(footprints, chip, clock);
    broadcast =
        new BroadcastTraffic(
            signal, clock, chip.links().flitsPerMessage(), settings.topology().terminals());
    terminals = IntStream.rangeClosed(0, sites.io()).map(sites::terminal).toArray();
    siteOfTerminal = new int[settings.topology().terminals()];
    Arrays.fill(siteOfTerminal, NO_SITE);
    for (int site = 0; site < terminals.length; site++) {
      siteOfTerminal[terminals[site]] = site;
    }
    servedCycles = new long[siteOfTerminal.length];
    sendingCycles = new long[terminals.length];
    finishPicoseconds = new long[terminals.length];
    multicast = footprints.multicast();
    network = new Interconnect(settings, this);
    network.links().forEach(link -> linksById.put(link.id(), link));
    flitsBefore = network.linkFlits().clone();
  }

  /** Sends the details of the next steps to a timeline, or to none. */
  public void setTimeline(@Nullable Timeline timeline) {
    this.timeline = timeline;
  }

  @Override
  public void time(Activity activity, StepCost cost, StepTime time) {
    work.time(activity, cost, time);
    long workCycles = clock.cycles(work.busiestPicoseconds());
    runNetwork(activity, cost);
    long spikeCycles = findLast(time);
    blameBusierLink(workCycles, time);
    long signalCycles =
        signal.isWire()
            ? clock.cycles(signal.endPicoseconds(activity, finishPicoseconds))
            : signalCycle - startCycle;
    long cycles = Math.max(spikeCycles, signalCycles);
    if (signalCycles - spikeCycles > spikeCycles) {
      time.blame(Bottleneck.BROADCAST, sites.broadcaster());
    }
    work.blameLearningIfLonger(
        clock.picoseconds(Math.max(spikeCycles, signalCycles - spikeCycles)), time);
    time.computePicoseconds =
        clock.picoseconds(workCycles) + clock.roundUp(time.learningPicoseconds);
    time.stallPicoseconds = clock.picoseconds(cycles - workCycles);
    time.barrierPicoseconds = clock.roundUp(time.barrierPicoseconds);
    for (int site = 0; timeline != null && site < terminals.length; site++) {
      timeline.span(site, Timeline.Track.NEURONS, "neurons", 0, finishPicoseconds[site]);
      timeline.span(
          site,
          Timeline.Track.NEURONS,
          "learning",
          clock.picoseconds(cycles),
          clock.picoseconds(cycles) + cost.busyPicoseconds(site, Stage.LEARN));
    }
  }

  private void runNetwork(Activity activity, StepCost cost) {
    startCycle = network.restart();
    signalCycle = startCycle;
    Arrays.fill(servedCycles, startCycle);
    senders.begin(activity, cost);
    broadcast.begin(activity, startCycle);
    for (int site = 0; site < terminals.length; site++) {
      sendingCycles[site] = clock.cycles(cost.sendingPicoseconds(site));
      network.poll(terminals[site]);
    }
    network.poll(broadcast.hubTerminal());
    network.drain();
  }

  /** Returns when the last core is done, and blames it. */
  private long findLast(StepTime time) {
    long lastCycles = 0;

    for (int site = 0; site < terminals.length; site++) {
      long sent = sendingCycles[site] + senders.stallCycles(site);
      long served = servedCycles[terminals[site]] - startCycle;
      finishPicoseconds[site] = clock.picoseconds(sent);
      if (Math.max(sent, served) > lastCycles) {
        lastCycles = Math.max(sent, served);

        time.blame(sent >= served ? Bottleneck.NEURONS : Bottleneck.SYNAPSES, site);
      }
    }
    return lastCycles;
  }

  /** A link is to blame, whichever core it held up, if it had more to do than any core had. */
  private void blameBusierLink(long workCycles, StepTime time) {
    long[] flits = network.linkFlits();
    long busiestCycles = workCycles;
    for (int link = 0; link < flits.length; link++) {
      long busyCycles =
          flits[link] == flitsBefore[link]
              ? 0
              : network.busyCycles(link, flits[link] - flitsBefore[link]);
      flitsBefore[link] = flits[link];
      if (busyCycles > busiestCycles) {
        busiestCycles = busyCycles;
        time.blame(Bottleneck.LINK, link);
      }
    }
  }

  @Override
  public boolean next(int terminal, long cycle, Packet packet) {
    int site = siteOfTerminal[terminal];
    if (site == NO_SITE) {
      return broadcast.nextFromUnit(terminal, packet);
    }
    long stallBefore = senders.stallCycles(site);
    boolean sends = senders.next(site, startCycle, cycle, packet);
    if (timeline != null) {
      note(
          timeline,
          site,
          Timeline.Track.NEURONS,
          "stall",
          cycle - (senders.stallCycles(site) - stallBefore),
          cycle);
    }
    return sends
        || broadcast.nextFromCore(
            terminal, startCycle + sendingCycles[site] + senders.stallCycles(site), packet);
  }

  @Override
  public long receive(int terminal, Packet packet, long arrivalCycle) {
    long tag = packet.tag();
    long takenCycle = Math.max(arrivalCycle, servedCycles[terminal]);
    long doneCycle =
        takenCycle
            + clock.cycles(
                tag < 0
                    ? broadcast.servicePicoseconds(tag)
                    : senders.servicePicoseconds(terminal, tag));
    servedCycles[terminal] = doneCycle;
    latencies.record(arrivalCycle - packet.createdCycle());
    int site = siteOfTerminal[terminal];
    if (timeline != null && site != NO_SITE) {
      note(
          timeline,
          site,
          Timeline.Track.SYNAPSES,
          tag < 0 ? "learning signal" : "message",
          takenCycle,
          doneCycle);
    }
    if (tag < 0) {
      signalCycle = Math.max(signalCycle, broadcast.served(terminal, tag, doneCycle));
      if (site == NO_SITE) {
        network.poll(terminal);
      }
    }
    return takenCycle;
  }

  @Override
  public boolean mayMulticast() {
    return multicast;
  }

  private void note(
      Timeline to, int site, Timeline.Track track, String name, long fromCycle, long toCycle) {
    to.span(
        site,
        track,
        name,
        clock.picoseconds(fromCycle - startCycle),
        clock.picoseconds(toCycle - startCycle));
  }

  public Interconnect network() {
    return network;
  }

  /** Returns the cycles from each message's creation to its arrival in the receiver's buffer. */
  public Latencies latencies() {
    return latencies;
  }

  public int cyclePicoseconds() {
    return clock.cyclePicoseconds();
  }

  @Override
  public String placeName(Bottleneck bottleneck, int place) {
    return bottleneck == Bottleneck.LINK
        ? sites.plan().linkName(requireNonNull(linksById.get(place)))
        : work.placeName(bottleneck, place);
  }

  @Override
  public int places() {
    return Math.max(flitsBefore.length, work.places());
  }

  @Override
  public List<LinkLoad> linkLoads() {
    long[] flits = network.linkFlits();
    return network.links().stream()
        .filter(link -> flits[link.id()] > 0)
        .map(
            link ->
                new LinkLoad(
                    link,
                    flits[link.id()],
                    (double) network.busyCycles(link.id(), flits[link.id()])
                        * clock.cyclePicoseconds(),
                    OptionalInt.of(network.peakFlits(link))))
        .toList();
  }

  @Override
  public void state(StateCodec codec) {
    codec.longs(network.linkFlits());
    codec.longs(flitsBefore);
    codec.ints(network.bufferPeaks());
    latencies.restore(codec.list(latencies.save()));
  }
}
