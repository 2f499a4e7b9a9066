package dev.picospike.noc;

import java.util.Arrays;

/**
 * Moves one flit for each input and output port in a cycle: separable, input first, round robin.
 */
final class SwitchAllocator {
  /** Allocation and traversal come before the link. */
  static final int SWITCH_CYCLES = 2;

  private final Fabric fabric;
  private final ChannelAllocator channelAllocator;
  private final Arbiters inputs;
  private final Arbiters outputs;

  /** Each input port has an arbiter that decides between channels that want the same output. */
  private final int[] channelPointers;

  SwitchAllocator(Fabric fabric, ChannelAllocator channelAllocator) {
    this.fabric = fabric;
    this.channelAllocator = channelAllocator;
    inputs = new Arbiters(fabric.wiring.portCount);
    outputs = new Arbiters(fabric.wiring.portCount);
    channelPointers = new int[fabric.wiring.portCount];
  }

  void resetArbiters() {
    Arrays.fill(inputs.pointers, 0);
    Arrays.fill(outputs.pointers, 0);
    Arrays.fill(channelPointers, 0);
  }

  void request(Channel channel, long cycle) {
    long sendableCycle =
        Math.max(
            fabric.sendableCycle(channel.target),
            fabric.buffers.arrivalCycle(channel.buffer, nextFlit(channel)));
    if (sendableCycle > cycle) {
      fabric.await(channel.buffer, channel.target, sendableCycle);
      return;
    }
    if (fabric.uncontested) {
      traverse(channel, cycle);
      return;
    }
    int rank =
        Arbiters.distance(
                    channel.outputPort - channel.firstPort, inputs.pointers[channel.inputPort])
                << 15
            | Arbiters.distance(lane(channel), channelPointers[channel.inputPort]);
    retry(inputs.request(channel.inputPort, channel.buffer, rank), cycle);
  }

  void grant(long cycle) {
    for (int buffer = inputs.nextWinner(); buffer != Arbiters.NONE; buffer = inputs.nextWinner()) {
      Channel channel = fabric.channels[buffer];
      retry(
          outputs.request(
              channel.outputPort,
              buffer,
              Arbiters.distance(
                  channel.inputPort - channel.firstPort, outputs.pointers[channel.outputPort])),
          cycle);
    }
    for (int buffer = outputs.nextWinner();
        buffer != Arbiters.NONE;
        buffer = outputs.nextWinner()) {
      Channel channel = fabric.channels[buffer];
      inputs.pointers[channel.inputPort] = channel.outputPort - channel.firstPort + 1;
      outputs.pointers[channel.outputPort] = channel.inputPort - channel.firstPort + 1;
      channelPointers[channel.inputPort] = lane(channel) + 1;
      traverse(channel, cycle);
    }
  }

  private void traverse(Channel channel, long cycle) {
    boolean tail = ++channel.flitsSent == channel.flitsTotal;
    if (!channel.branching) {
      fabric.pop(channel, cycle);
    }
    fabric.send(channel.target, channel.outputPacket, tail, cycle, SWITCH_CYCLES);
    if (tail) {
      channel.flitsSent = 0;
      channelAllocator.release(channel, cycle);
    }
    int next = nextFlit(channel);
    if (next == fabric.buffers.count(channel.buffer)) {
      channel.starved = true;
      return;
    }
    long readyCycle = Math.max(cycle + 1, fabric.buffers.arrivalCycle(channel.buffer, next));
    if (tail) {
      fabric.route(channel, readyCycle);
    } else {
      fabric.calendar.schedule(channel.buffer, readyCycle);
    }
  }

  /** A branch reads the flits in place, and only the last one removes them. */
  private static int nextFlit(Channel channel) {
    return channel.branching ? channel.flitsSent : 0;
  }

  private int lane(Channel channel) {
    return channel.buffer - (channel.inputPort << fabric.buffers.channelShift);
  }

  private void retry(int loser, long cycle) {
    if (loser != Arbiters.NONE) {
      fabric.calendar.schedule(loser, cycle + 1);
    }
  }
}
