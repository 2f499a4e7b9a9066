package dev.picospike.core.timing;

import dev.picospike.core.activity.Activity;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.cost.CostSites;
import dev.picospike.core.cost.Footprints;
import dev.picospike.core.cost.Ledger;
import dev.picospike.core.cost.PricedOperation;
import dev.picospike.core.cost.Stage;
import dev.picospike.core.cost.StepCost;
import dev.picospike.core.cost.Tariff;
import dev.picospike.noc.Packet;
import java.util.List;
import java.util.stream.Stream;

/** Turns each core's spikes into packets, at the times that the core reaches them. */
final class CoreSenders {
  private final Footprints footprints;
  private final SpikeSchedule schedule;
  private final Clock clock;
  private final int[] flitsOfAccount;
  private final int[] terminalOfReceiver;
  private final long[] messagePicoseconds;
  private final long[] synapsePicoseconds;
  private final long[] spikePicoseconds;
  private final long[] sendPicoseconds;
  private final int[] populationOfAccount;
  private final Sender[] senders;

  /** How far a site has come through its neurons and messages in this step. */
  private static final class Sender {
    int nextRank;
    int neuron;
    int account;
    int entry;
    int endEntry;

    /** Time on neurons so far, and on everything else. */
    long neuronPicoseconds;

    long otherPicoseconds;
    long stallCycles;
  }

  CoreSenders(Footprints footprints, Chip chip, Clock clock) {
    this.footprints = footprints;
    this.clock = clock;
    flitsOfAccount =
        footprints.accounts().stream()
            .mapToInt(account -> chip.links().forSpikes(account.graded()).flitsPerMessage())
            .toArray();
    CostSites sites = footprints.sites();
    Tariff tariff = new Tariff(chip.datasheet(), footprints.sites());
    List<List<PricedOperation>> lines =
        footprints.accounts().stream().map(account -> tariff.sender(account)).toList();
    schedule = new SpikeSchedule(footprints, lines);
    spikePicoseconds = SpikeSchedule.times(lines, Ledger.SPIKE);
    sendPicoseconds = SpikeSchedule.times(lines, Ledger.MESSAGE);
    populationOfAccount =
        footprints.accounts().stream().mapToInt(Footprints.Account::population).toArray();
    terminalOfReceiver =
        footprints.receivers().stream()
            .mapToInt(receiver -> sites.terminal(receiver.site()))
            .toArray();
    messagePicoseconds =
        footprints.receivers().stream()
            .mapToLong(receiver -> tariff.message(receiver).price().timePicoseconds())
            .toArray();
    synapsePicoseconds =
        footprints.receivers().stream()
            .mapToLong(receiver -> tariff.synapse(receiver).price().timePicoseconds())
            .toArray();
    senders = Stream.generate(Sender::new).limit(sites.io() + 1L).toArray(Sender[]::new);
  }

  void begin(Activity activity, StepCost cost) {
    schedule.begin(activity);
    for (int site = 0; site < senders.length; site++) {
      Sender sender = senders[site];
      sender.nextRank = schedule.firstRank(site);
      sender.entry = sender.endEntry;
      sender.otherPicoseconds = cost.busyPicoseconds(site, Stage.PREPARE);
      sender.stallCycles = 0;
    }
  }

  long stallCycles(int site) {
    return senders[site].stallCycles;
  }

  /**
   * Describes a site's next packet, if it has one. A core holds one message, and stalls with the
   * next until that has left.
   */
  boolean next(int site, long startCycle, long freeCycle, Packet packet) {
    Sender sender = senders[site];
    while (sender.entry == sender.endEntry) {
      if (!nextSpike(site, sender)) {
        return false;
      }
    }
    sender.otherPicoseconds += sendPicoseconds[sender.account];
    long due =
        startCycle
            + clock.cycles(sender.neuronPicoseconds + sender.otherPicoseconds)
            + sender.stallCycles;
    sender.stallCycles += Math.max(0, freeCycle - due);
    int[] entries = footprints.entries()[populationOfAccount[sender.account]];
    // The tag leads each receiver back to its synapses.
    packet.set(
        Math.max(due, freeCycle),
        flitsOfAccount[sender.account],
        (long) sender.neuron << Integer.SIZE | sender.entry);
    do {
      packet.addDestination(
          terminalOfReceiver[entries[sender.entry] >>> Footprints.RECEIVER_SHIFT]);
      sender.entry = endOfMessage(entries, sender.entry, sender.endEntry);
    } while (footprints.multicast() && sender.entry < sender.endEntry);
    return true;
  }

  /** Returns how long a terminal works on a spike's packet. */
  long servicePicoseconds(int terminal, long tag) {
    int at = Footprints.STRIDE * (int) (tag >>> Integer.SIZE);
    int[] entries =
        footprints.entries()[populationOfAccount[footprints.records()[at + Footprints.ACCOUNT]]];
    int first = (int) tag;
    while (terminalOfReceiver[entries[first] >>> Footprints.RECEIVER_SHIFT] != terminal) {
      first++;
    }
    long picoseconds = messagePicoseconds[entries[first] >>> Footprints.RECEIVER_SHIFT];
    int end = endOfMessage(entries, first, footprints.records()[at + Footprints.END_ENTRY]);
    for (int i = first; i < end; i++) {
      picoseconds +=
          (entries[i] & Footprints.SYNAPSE_MASK)
              * synapsePicoseconds[entries[i] >>> Footprints.RECEIVER_SHIFT];
    }
    return picoseconds;
  }

  private static int endOfMessage(int[] entries, int first, int limit) {
    int end = first + 1;
    while (end < limit && (entries[end] & Footprints.STARTS_MESSAGE) == 0) {
      end++;
    }
    return end;
  }

  private boolean nextSpike(int site, Sender sender) {
    int rank = schedule.nextSpike(site, sender.nextRank);
    if (rank < 0) {
      return false;
    }
    sender.nextRank = rank + 1;
    sender.neuron = schedule.neuronAt(rank);
    int at = Footprints.STRIDE * sender.neuron;
    sender.account = footprints.records()[at + Footprints.ACCOUNT];
    sender.entry = footprints.records()[at + Footprints.FIRST_ENTRY];
    sender.endEntry = footprints.records()[at + Footprints.END_ENTRY];
    sender.neuronPicoseconds = schedule.picosecondsThrough(site, rank);
    sender.otherPicoseconds += spikePicoseconds[sender.account];
    return true;
  }
}
