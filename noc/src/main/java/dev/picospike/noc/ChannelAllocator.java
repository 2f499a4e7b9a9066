package dev.picospike.noc;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Gives head flits an output virtual channel: separable, input first, round robin. */
final class ChannelAllocator {
  private final Fabric fabric;
  private final int shift;

  /** For each link, a bit for each channel that no packet holds. */
  private final int[] freeChannels;

  /** For each input buffer, the output buffer after the last one that it won. */
  private final int[] inputPointers;

  private final Arbiters outputs;

  /** For each link, the first cycle in which the channel released last may be asked for. */
  private final long[] releasedCycles;

  /** For each router, at its first port, the head of its list of waiting channels. */
  private final int[] firstWaiting;

  ChannelAllocator(Fabric fabric) {
    this.fabric = fabric;
    shift = fabric.buffers.channelShift;
    freeChannels = new int[fabric.wiring.linkCount];
    Arrays.fill(freeChannels, -1);
    releasedCycles = new long[freeChannels.length];
    inputPointers = new int[fabric.channels.length];
    outputs = new Arbiters(fabric.wiring.linkCount << shift);
    firstWaiting = new int[fabric.wiring.portCount];
    Arrays.fill(firstWaiting, Calendar.NONE);
  }

  void resetArbiters() {
    Arrays.fill(inputPointers, 0);
    Arrays.fill(outputs.pointers, 0);
  }

  void request(Channel channel, long cycle) {
    if (cycle < channel.routedCycle) {
      fabric.calendar.schedule(channel.buffer, channel.routedCycle);
      return;
    }
    Packet packet = fabric.pool.get(fabric.buffers.frontPacket(channel.buffer));
    int port = fabric.routes.port(channel.x, channel.y, packet.destinations[0]);
    int alternative = fabric.routes.alternative(channel.y, packet, port);
    channel.outputPort = channel.firstPort + port;
    channel.alternativePort = alternative < 0 ? -1 : channel.firstPort + alternative;
    int wanted = choose(channel, packet, port);
    if (alternative >= 0) {
      int other = choose(channel, packet, alternative);
      if (other >= 0
          && (wanted < 0 || fabric.buffers.count(other) < fabric.buffers.count(wanted))) {
        wanted = other;
        channel.outputPort = channel.alternativePort;
      }
    }
    if (wanted < 0) {
      await(channel);
      return;
    }
    if (cycle < releasedCycles[wanted >> shift]) {
      fabric.calendar.schedule(channel.buffer, releasedCycles[wanted >> shift]);
      return;
    }
    channel.wanted = wanted;
    int loser =
        outputs.request(
            wanted, channel.buffer, Arbiters.distance(position(channel), outputs.pointers[wanted]));
    if (loser != Arbiters.NONE && fabric.uncontested) {
      await(fabric.channels[loser]);
    } else if (loser != Arbiters.NONE) {
      fabric.calendar.schedule(loser, cycle + 1);
    }
  }

  private void await(Channel channel) {
    channel.nextWaiting = firstWaiting[channel.firstPort];
    firstWaiting[channel.firstPort] = channel.buffer;
  }

  /**
   * Gives one of this cycle's winners its channel and returns it, or null when there are no more.
   */
  @Nullable Channel grantNext() {
    int buffer = outputs.nextWinner();
    if (buffer == Arbiters.NONE) {
      return null;
    }
    Channel channel = fabric.channels[buffer];
    int target = channel.wanted;
    outputs.pointers[target] = position(channel) + 1;
    inputPointers[buffer] = target + 1;
    freeChannels[target >> shift] &= ~bit(target);
    Packet packet = fabric.pool.get(fabric.buffers.frontPacket(buffer));
    channel.target = target;
    channel.flitsTotal = packet.flits;
    channel.outputPacket =
        packet.destinationCount == 1
            ? packet.id
            : fabric.routes.branch(
                    channel.x,
                    channel.y,
                    packet,
                    channel.outputPort - channel.firstPort,
                    fabric.pool)
                .id;
    channel.branching = channel.outputPacket != packet.id;
    return channel;
  }

  /** Frees the output channel whose tail has gone, and wakes the heads that want its port. */
  void release(Channel owner, long cycle) {
    freeChannels[owner.target >> shift] |= bit(owner.target);
    releasedCycles[owner.target >> shift] = cycle + 1;
    owner.target = Channel.UNASSIGNED;
    int stillWaiting = Calendar.NONE;
    for (int buffer = firstWaiting[owner.firstPort]; buffer != Calendar.NONE; ) {
      Channel waiter = fabric.channels[buffer];
      buffer = waiter.nextWaiting;
      if (waiter.outputPort == owner.outputPort || waiter.alternativePort == owner.outputPort) {
        fabric.calendar.schedule(waiter.buffer, cycle + 1);
      } else {
        waiter.nextWaiting = stillWaiting;
        stillWaiting = waiter.buffer;
      }
    }
    firstWaiting[owner.firstPort] = stillWaiting;
  }

  /** Returns the free buffer behind a port that the input's arbiter picks, or -1. */
  private int choose(Channel channel, Packet packet, int port) {
    int link = fabric.wiring.linkOf[channel.firstPort + port];
    int free = freeChannels[link] & fabric.routes.channels(channel.x, channel.y, packet, port);
    if (free == 0) {
      return -1;
    }
    int pointer = inputPointers[channel.buffer];
    int ahead = pointer >> shift == link ? free & -bit(pointer) : 0;
    return (link << shift) + Integer.numberOfTrailingZeros(ahead == 0 ? free : ahead);
  }

  private int bit(int buffer) {
    return 1 << (buffer & ((1 << shift) - 1));
  }

  private int position(Channel channel) {
    return channel.buffer - (channel.firstPort << shift);
  }
}
