package dev.picospike.noc;

/**
 * The flit queue of every virtual channel, and its credits.
 *
 * <p>A flit enters its next buffer as it is sent, stamped with its arrival. When it leaves, the
 * stamp becomes the cycle in which its credit is back upstream. So neither a flit on a link nor a
 * credit needs an event. A buffer's id is its link's id, shifted, plus the channel.
 */
final class Buffers {
  static final long NEVER = Long.MAX_VALUE;

  final int channelShift;
  final int depth;
  final int[] peaks;
  final long[] linkFlits;

  private final int[] counts;
  private final int[] fronts;
  private final int[] packets;
  private final long[] stamps;

  Buffers(NocSettings settings, int links) {
    channelShift = 32 - Integer.numberOfLeadingZeros(settings.virtualChannels() - 1);
    depth = settings.bufferFlits();
    counts = new int[links << channelShift];
    fronts = new int[counts.length];
    peaks = new int[counts.length];
    packets = new int[counts.length * depth];
    stamps = new long[packets.length];
    linkFlits = new long[links];
  }

  int count(int buffer) {
    return counts[buffer];
  }

  int frontPacket(int buffer) {
    return packets[buffer * depth + fronts[buffer]];
  }

  long arrivalCycle(int buffer, int position) {
    return stamps[slot(buffer, position)];
  }

  /** Returns when the sender has a credit, or {@link #NEVER} until a flit leaves. */
  long creditCycle(int buffer) {
    return counts[buffer] == depth ? NEVER : stamps[slot(buffer, counts[buffer])];
  }

  void push(int buffer, int packet, long arrivalCycle) {
    int slot = slot(buffer, counts[buffer]++);
    packets[slot] = packet;
    stamps[slot] = arrivalCycle;
    linkFlits[buffer >> channelShift]++;
  }

  void pop(int buffer, long cycle, long creditCycle) {
    // A buffer is at its fullest just before a flit leaves.
    while (peaks[buffer] < counts[buffer] && arrivalCycle(buffer, peaks[buffer]) <= cycle) {
      peaks[buffer]++;
    }
    counts[buffer]--;
    release(buffer, creditCycle);
  }

  /** Passes a flit through a terminal's buffer, where it is known at once when it will leave. */
  void pass(int buffer, long arrivalCycle, long takenCycle, int creditCycles) {
    int peak = peaks[buffer];
    if (peak == 0
        || (peak < depth && stamps[slot(buffer, depth - peak)] - creditCycles >= arrivalCycle)) {
      peaks[buffer]++;
    }
    linkFlits[buffer >> channelShift]++;
    release(buffer, takenCycle + creditCycles);
  }

  private void release(int buffer, long creditCycle) {
    int front = fronts[buffer];
    stamps[buffer * depth + front] = creditCycle;
    fronts[buffer] = front + 1 == depth ? 0 : front + 1;
  }

  private int slot(int buffer, int position) {
    int index = fronts[buffer] + position;
    return buffer * depth + (index >= depth ? index - depth : index);
  }
}
