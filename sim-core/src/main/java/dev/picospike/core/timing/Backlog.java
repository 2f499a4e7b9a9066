package dev.picospike.core.timing;

import dev.picospike.core.cost.Footprints;
import dev.picospike.core.cost.StepCost;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The time that receivers take when they get their work one after another.
 *
 * <p>A sender goes through its neurons in order. If its first neurons reach one core and its last
 * another, as the rows of an image do, it cannot feed the second core until the first has taken all
 * but a buffer's worth. The two then work in turn, and not side by side.
 *
 * <p>A stream is what one population sends to one core. Its window is the part of the senders' scan
 * that feeds it, and follows from the synapses alone. In each part of the scan, the senders keep
 * the pace of the slowest stream there.
 */
final class Backlog {
  /** The parts that a scan is cut into. */
  private static final int PARTS = 256;

  /** A stream that is fed through most of the scan works side by side with any other. */
  private static final double WIDEST_WINDOW = 0.7;

  /** So many of a population's footprint entries are enough to find the windows. */
  private static final int SAMPLED_ENTRIES = 50_000;

  /** By group of senders: the streams with narrow windows. */
  private final Stream[][] groups;

  private final double[] partPicoseconds = new double[PARTS];

  /** By stream of the present group: the time for the messages that the buffers cannot hold. */
  private final double[] excess;

  private int slowestSite;

  private record Stream(int site, int[] receivers, int firstPart, int endPart) {}

  /** Makes one with the same streams, for another thread. */
  Backlog(Backlog other) {
    groups = other.groups;
    excess = new double[other.excess.length];
  }

  Backlog(Footprints footprints) {
    excess = new double[footprints.sites().count()];
    Moments moments = new Moments(footprints);
    // Populations that start on one site are scanned in turn, so they form one group.
    Map<Integer, Map<Integer, List<Integer>>> receivers = new TreeMap<>();
    for (int receiver = 0; receiver < moments.weight.length; receiver++) {
      if (moments.weight[receiver] > 0) {
        receivers
            .computeIfAbsent(moments.group[receiver], group -> new TreeMap<>())
            .computeIfAbsent(footprints.receivers().get(receiver).site(), site -> new ArrayList<>())
            .add(receiver);
      }
    }
    groups =
        receivers.values().stream()
            .map(
                bySite ->
                    bySite.entrySet().stream()
                        .map(entry -> moments.stream(entry.getKey(), entry.getValue()))
                        .filter(each -> each.endPart() - each.firstPart() <= WIDEST_WINDOW * PARTS)
                        .toArray(Stream[]::new))
            .filter(streams -> streams.length > 1)
            .toArray(Stream[][]::new);
  }

  /** Returns the time that the slowest group needs, or the given time if that is longer. */
  long picoseconds(StepCost cost, LinkTime links, long leastPicoseconds) {
    long longest = leastPicoseconds;
    for (Stream[] streams : groups) {
      double blocking = 0;
      double held = 0;
      double mostWork = 0;
      int busiest = 0;
      for (int i = 0; i < streams.length; i++) {
        long messages = 0;
        double work = 0;
        for (int receiver : streams[i].receivers()) {
          messages += cost.receiverMessages(receiver);
          work += (double) cost.receiverPicoseconds(receiver);
        }
        work = Math.max(work, messages * links.arrivalPacePicoseconds(streams[i].site()));
        excess[i] =
            messages <= links.messagesHeld() ? 0 : work * (1 - links.messagesHeld() / messages);
        blocking += excess[i];
        held += (work - excess[i]) * excess[i];
        busiest = work > mostWork ? streams[i].site() : busiest;
        mostWork = Math.max(mostWork, work);
      }
      // What the buffers hold when the scan ends is still to be served.
      double draining = blocking == 0 ? 0 : held / blocking;
      if (blocking + draining > longest) {
        long needed = Math.round(scan(streams) + draining);
        slowestSite = needed > longest ? busiest : slowestSite;
        longest = Math.max(longest, needed);
      }
    }
    return longest;
  }

  /** Returns the busiest receiver of the group that last needed more than the given time. */
  int slowestSite() {
    return slowestSite;
  }

  private double scan(Stream[] streams) {
    Arrays.fill(partPicoseconds, 0);
    for (int i = 0; i < streams.length; i++) {
      Stream stream = streams[i];
      double share = excess[i] / (stream.endPart() - stream.firstPart());
      for (int part = stream.firstPart(); share > 0 && part < stream.endPart(); part++) {
        partPicoseconds[part] = Math.max(partPicoseconds[part], share);
      }
    }
    double sum = 0;
    for (double part : partPicoseconds) {
      sum += part;
    }
    return sum;
  }

  /** By receiver: where in the scan its synapses lie, as a weight and two moments. */
  private static final class Moments {
    final double[] weight;
    final double[] sum;
    final double[] squares;
    final int[] group;

    Moments(Footprints footprints) {
      weight = new double[footprints.receivers().size()];
      sum = new double[weight.length];
      squares = new double[weight.length];
      group = new int[weight.length];
      int[] sizes = new int[footprints.sites().count()];
      footprints.accounts().forEach(account -> sizes[account.site()] += account.neurons());
      int[] ranks = new int[sizes.length];
      int[] offsets = footprints.network().offsets();
      for (int population = 0; population + 1 < offsets.length; population++) {
        // An odd stride does not keep to a few columns of an image.
        int stride = (footprints.entries()[population].length / SAMPLED_ENTRIES) | 1;
        int firstSite = footprints.sites().of(offsets[population]);
        for (int neuron = offsets[population]; neuron < offsets[population + 1]; neuron++) {
          int site = footprints.sites().of(neuron);
          double position = (ranks[site]++ + 0.5) / sizes[site];
          if (neuron % stride == 0) {
            add(footprints, population, neuron, firstSite, position);
          }
        }
      }
    }

    private void add(Footprints footprints, int population, int neuron, int own, double position) {
      int[] entries = footprints.entries()[population];
      int at = Footprints.STRIDE * neuron;
      int end = footprints.records()[at + Footprints.END_ENTRY];
      for (int i = footprints.records()[at + Footprints.FIRST_ENTRY]; i < end; i++) {
        int receiver = entries[i] >>> Footprints.RECEIVER_SHIFT;
        int synapses = Math.max(1, entries[i] & Footprints.SYNAPSE_MASK);
        group[receiver] = own;
        weight[receiver] += synapses;
        sum[receiver] += synapses * position;
        squares[receiver] += synapses * position * position;
      }
    }

    /** The window is the even spread that has the same mean and variance as the synapses. */
    Stream stream(int site, List<Integer> members) {
      int[] receivers = members.stream().mapToInt(Integer::intValue).toArray();
      double all = IntStream.of(receivers).mapToDouble(each -> weight[each]).sum();
      double mean = IntStream.of(receivers).mapToDouble(each -> sum[each]).sum() / all;
      double square = IntStream.of(receivers).mapToDouble(each -> squares[each]).sum() / all;
      double half = Math.sqrt(3 * Math.max(0, square - mean * mean));
      int first = (int) Math.min(PARTS - 1, Math.max(0, Math.round((mean - half) * PARTS)));
      int end = (int) Math.max(first + 1, Math.min(PARTS, Math.round((mean + half) * PARTS)));
      return new Stream(site, receivers, first, end);
    }
  }
}
