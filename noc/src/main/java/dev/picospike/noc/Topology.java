package dev.picospike.noc;

/**
 * A grid of routers, each with the same number of terminals. Router r is at x = r / height, y = r
 * mod height; east is +x and north is +y. A board is a grid cut into chips.
 */
public record Topology(
    int width, int height, int concentration, boolean torus, int chipWidth, int chipHeight) {
  public static final int MAX_ROUTERS = 1 << 16;

  public Topology {
    NocSettingsException.requireRange("the mesh's width", width, 1, MAX_ROUTERS);
    NocSettingsException.requireRange("the mesh's height", height, 1, MAX_ROUTERS);
    NocSettingsException.requireRange(
        "the number of routers", (long) width * height, 1, MAX_ROUTERS);
    NocSettingsException.requireRange("the number of terminals on a router", concentration, 1, 128);
    if (chipWidth < 1 || chipHeight < 1 || width % chipWidth != 0 || height % chipHeight != 0) {
      throw new NocSettingsException(
          "chips of "
              + chipWidth
              + "x"
              + chipHeight
              + " routers do not tile a "
              + width
              + "x"
              + height
              + " mesh.");
    }
  }

  /** Returns a plain mesh on one chip. */
  public static Topology mesh(int width, int height) {
    return new Topology(width, height, 1, false, width, height);
  }

  public int routers() {
    return width * height;
  }

  public int terminals() {
    return routers() * concentration;
  }

  public int ports() {
    return Direction.COUNT + concentration;
  }

  public int x(int router) {
    return router / height;
  }

  public int y(int router) {
    return router % height;
  }

  public int router(int x, int y) {
    return x * height + y;
  }

  /** Returns the router that a direction's port leads to, or -1 at an edge. */
  public int neighbour(int router, int port) {
    int x =
        x(router) + (port == Direction.EAST_PORT ? 1 : 0) - (port == Direction.WEST_PORT ? 1 : 0);
    int y =
        y(router) + (port == Direction.NORTH_PORT ? 1 : 0) - (port == Direction.SOUTH_PORT ? 1 : 0);
    if (!torus && (x < 0 || x == width || y < 0 || y == height)) {
      return -1;
    }
    int neighbour = router(Math.floorMod(x, width), Math.floorMod(y, height));
    return neighbour == router ? -1 : neighbour;
  }

  public boolean sameChip(int router, int other) {
    return x(router) / chipWidth == x(other) / chipWidth
        && y(router) / chipHeight == y(other) / chipHeight;
  }

  /** Returns the next direction's port along x and then y, or -1 on arrival. */
  public int nextPort(int router, int target) {
    int port = portAlongX(x(router), x(target));
    return port >= 0 ? port : portAlongY(y(router), y(target));
  }

  /** Returns the port that leads from one column to another, or -1 if they are the same. */
  public int portAlongX(int x, int targetX) {
    return portAlong(targetX - x, width, Direction.EAST_PORT);
  }

  /** Returns the port that leads from one row to another, or -1 if they are the same. */
  public int portAlongY(int y, int targetY) {
    return portAlong(targetY - y, height, Direction.NORTH_PORT);
  }

  private int portAlong(int distance, int ring, int forwardPort) {
    if (distance == 0) {
      return -1;
    }
    boolean forward =
        torus ? 2 * (distance < 0 ? distance + ring : distance) <= ring : distance > 0;
    return forward ? forwardPort : forwardPort + 1;
  }
}
