package dev.picospike.noc.flow;

import dev.picospike.noc.Topology;
import java.util.Arrays;

/** The dimension-order routes from one endpoint, as a tree of routers that grows on demand. */
final class RouteTree {
  private static final int ABSENT = -1;

  private final LinkGraph graph;
  private final Topology topology;
  private final int[] x;
  private final int[] y;

  /** The routers of the tree, each after its parent. */
  private final int[] routers;

  private int size;

  // By router: its parent, the link from there, and the time and the hops from the source.
  private final int[] parent;
  private final int[] entry;
  private final long[] depthCycles;
  private final int[] depth;

  /** By router: where its route turns from x to y, which is itself if it has not turned. */
  private final int[] corner;

  /** By router: the port by which its route left the root or, once it has turned, its corner. */
  private final int[] heading;

  private final int[] path;

  RouteTree(LinkGraph graph) {
    this.graph = graph;
    topology = graph.settings.topology();
    routers = new int[topology.routers()];
    x = new int[routers.length];
    y = new int[routers.length];
    Arrays.setAll(x, topology::x);
    Arrays.setAll(y, topology::y);
    parent = new int[routers.length];
    entry = new int[routers.length];
    Arrays.fill(entry, ABSENT);
    depthCycles = new long[routers.length];
    depth = new int[routers.length];
    corner = new int[routers.length];
    heading = new int[routers.length];
    path = new int[routers.length];
  }

  /** Starts anew, with just the router of an endpoint. */
  void plant(int endpoint) {
    for (int i = 0; i < size; i++) {
      entry[routers[i]] = ABSENT;
    }
    int root = graph.routerOf[endpoint];
    routers[0] = root;
    size = 1;
    entry[root] = graph.injection(endpoint);
    depthCycles[root] = graph.latencyCycles[entry[root]] + 1L;
    depth[root] = 0;
    corner[root] = root;
    heading[root] = ABSENT;
  }

  /** Walks a router's route backwards until it meets the tree, and then adds it. */
  void reach(int target) {
    int root = routers[0];
    int length = 0;
    int router = target;
    while (entry[router] == ABSENT) {
      int port =
          y[router] != y[root]
              ? topology.portAlongY(y[root], y[router])
              : topology.portAlongX(x[root], x[router]);
      path[length++] = port;
      // Ports come in opposite pairs.
      router = graph.head[graph.firstOutput[router] + (port ^ 1)];
    }
    while (length > 0) {
      int port = path[--length];
      int link = graph.firstOutput[router] + port;
      int next = graph.head[link];
      routers[size++] = next;
      parent[next] = router;
      entry[next] = link;
      depthCycles[next] = depthCycles[router] + graph.hopCycles(link);
      depth[next] = depth[router] + 1;
      corner[next] = y[next] == y[root] ? next : corner[router];
      heading[next] = port;
      router = next;
    }
  }

  /** Returns the last router that the routes to two routers of the tree share. */
  int fork(int one, int other) {
    boolean sameColumn = corner[one] == corner[other];
    int first = sameColumn ? one : corner[one];
    int second = sameColumn ? other : corner[other];
    if (heading[first] == heading[second]) {
      return depth[first] < depth[second] ? first : second;
    }
    return sameColumn ? corner[one] : routers[0];
  }

  int size() {
    return size;
  }

  /** Returns a router by its place in the tree. The root is at 0. */
  int router(int index) {
    return routers[index];
  }

  int parent(int router) {
    return parent[router];
  }

  /** Returns the link by which the routes enter a router. */
  int entry(int router) {
    return entry[router];
  }

  /** Returns the time that a head flit takes to reach a router, with nothing in its way. */
  long depthCycles(int router) {
    return depthCycles[router];
  }
}
