package dev.picospike.core.cost;

import dev.picospike.core.chip.FloorPlan;
import dev.picospike.noc.Direction;
import java.util.Arrays;

/** Counts the hops of dimension-order routes, by their kind in {@code Operation.HOPS}. */
public final class HopCounter {
  public static final int KINDS = Direction.COUNT + 1;

  private final FloorPlan plan;

  /** For each target router, the source that its entry in {@link #cached} is for, plus one. */
  private final int[] cachedFrom;

  private final int[] cached;

  /** For each router, the last multicast tree that reached it. */
  private final int[] treeStamps;

  private int tree;

  public HopCounter(FloorPlan plan) {
    this.plan = plan;
    cachedFrom = new int[plan.tiles()];
    cached = new int[KINDS * cachedFrom.length];
    treeStamps = new int[cachedFrom.length];
  }

  /** Adds a route's hops to five counts. */
  public void add(int from, int to, int[] counts, int at) {
    if (cachedFrom[to] != from + 1) {
      cachedFrom[to] = from + 1;
      Arrays.fill(cached, KINDS * to, KINDS * (to + 1), 0);
      beginTree();
      addBranch(from, to, cached, KINDS * to);
    }
    for (int kind = 0; kind < KINDS; kind++) {
      counts[at + kind] += cached[KINDS * to + kind];
    }
  }

  void beginTree() {
    tree++;
  }

  /** Adds only the hops that the present tree does not have yet. */
  void addBranch(int from, int to, int[] counts, int at) {
    for (int router = from; router != to; ) {
      int port = plan.topology().nextPort(router, to);
      int next = plan.topology().neighbour(router, port);
      if (treeStamps[next] != tree) {
        treeStamps[next] = tree;
        counts[at + plan.hopKind(router, port, next)]++;
      }
      router = next;
    }
  }
}
