package dev.picospike.noc;

import org.jspecify.annotations.Nullable;

/**
 * A link with one channel, for {@link DirectRouters}: the output that feeds it, the buffer at its
 * end, and the input that empties that. Flits and credits are stamped as in {@link Buffers}.
 */
final class Lane {
  static final int NO_TERMINAL = -1;

  final int id;
  final int latencyCycles;
  final int flitCycles;

  /** The terminal that it ends at, if it does not end at a router. */
  final int terminal;

  // As an output.
  boolean held;
  long releasedCycle;
  long freeCycle;
  int creditWaiter = Calendar.NONE;

  /** The input with the highest priority, and the best request of this cycle. */
  int pointer;

  @Nullable Lane winner;

  // As an input. The port is its number at its router, which ends at one of the outputs.
  final Router router;
  final int port;

  /** The output that the front packet wants, and whether it has that. */
  Lane output = this;

  boolean granted;

  /** When the front packet may ask for its output. */
  long routedCycle;

  /** Whether only a new flit can give it something to do. */
  boolean starved = true;

  @Nullable Lane nextWaiting;

  /** For each place in the buffer, its stamp and then its flit. */
  private final long[] slots;

  private int front;
  private int back;
  int count;

  /** What the lanes into a router share. */
  static final class Router {
    final int x;
    final int y;
    final Lane[] outputs;

    /** The head of the list of inputs that wait for an output. */
    @Nullable Lane firstWaiting;

    Router(int x, int y, int ports) {
      this.x = x;
      this.y = y;
      outputs = new Lane[ports];
    }
  }

  Lane(Link link, Wiring wiring, int depth, Router router, int port) {
    id = link.id();
    latencyCycles = wiring.latencyCycles[id];
    flitCycles = wiring.flitCycles[id];
    terminal = link.kind() == Link.Kind.EJECTION ? link.to() : NO_TERMINAL;
    this.router = router;
    this.port = port;
    slots = new long[2 * depth];
  }

  int depth() {
    return slots.length / 2;
  }

  int creditCycles() {
    return latencyCycles + Fabric.CREDIT_EXTRA_CYCLES;
  }

  long frontFlit() {
    return slots[front + 1];
  }

  long frontArrivalCycle() {
    return slots[front];
  }

  /** Returns the stamp so many places behind the front. */
  long stamp(int position) {
    return slots[wrap(front + 2 * position)];
  }

  /** Returns the first cycle in which a flit may enter, or {@link Buffers#NEVER}. */
  long sendableCycle() {
    return 2 * count == slots.length ? Buffers.NEVER : Math.max(freeCycle, slots[back]);
  }

  void push(long flit, long arrivalCycle) {
    slots[back] = arrivalCycle;
    slots[back + 1] = flit;
    back = wrap(back + 2);
    count++;
  }

  void pop(long creditCycle) {
    slots[front] = creditCycle;
    front = wrap(front + 2);
    count--;
  }

  /** Wraps without a branch, which the processor would get wrong once in each round. */
  private int wrap(int index) {
    return index - (slots.length & ((slots.length - 1 - index) >> 31));
  }
}
