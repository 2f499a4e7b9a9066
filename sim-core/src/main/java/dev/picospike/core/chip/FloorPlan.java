package dev.picospike.core.chip;

import dev.picospike.core.Names;
import dev.picospike.noc.Direction;
import dev.picospike.noc.Link;
import dev.picospike.noc.Topology;

/**
 * Where tiles and cores lie. Tiles count through one chip before the next; within a chip, tile t is
 * at x = t / height, y = t mod height. Beside its cores each router has two more terminals: one for
 * the chip's input and output, and one for the broadcaster.
 */
public record FloorPlan(Topology topology) {
  static final int EXTRA_TERMINALS = 2;

  public int coresPerTile() {
    return topology.concentration() - EXTRA_TERMINALS;
  }

  public int tilesPerChip() {
    return topology.chipWidth() * topology.chipHeight();
  }

  public int tiles() {
    return topology.routers();
  }

  public int cores() {
    return tiles() * coresPerTile();
  }

  public int routerOfTile(int tile) {
    int chip = tile / tilesPerChip();
    int local = tile % tilesPerChip();
    int boardHeight = topology.height() / topology.chipHeight();
    return topology.router(
        chip / boardHeight * topology.chipWidth() + local / topology.chipHeight(),
        chip % boardHeight * topology.chipHeight() + local % topology.chipHeight());
  }

  public int tileOfRouter(int router) {
    int x = topology.x(router);
    int y = topology.y(router);
    int chip =
        x / topology.chipWidth() * (topology.height() / topology.chipHeight())
            + y / topology.chipHeight();
    return chip * tilesPerChip()
        + x % topology.chipWidth() * topology.chipHeight()
        + y % topology.chipHeight();
  }

  public int routerOfTerminal(int terminal) {
    return terminal / topology.concentration();
  }

  public int coreTerminal(int core) {
    return routerOfTile(core / coresPerTile()) * topology.concentration() + core % coresPerTile();
  }

  /** Returns where spikes enter and leave the chip, which is at tile 0. */
  public int ioTerminal() {
    return coresPerTile();
  }

  public int broadcastTerminal(int router) {
    return router * topology.concentration() + coresPerTile() + 1;
  }

  /** Returns a core as {@code tile.core}. */
  public String coreName(int core) {
    return core / coresPerTile() + "." + core % coresPerTile();
  }

  public String terminalName(int terminal) {
    int tile = tileOfRouter(routerOfTerminal(terminal));
    int local = terminal % topology.concentration();
    return local < coresPerTile()
        ? "core " + tile + "." + local
        : local == coresPerTile() ? "the I/O port" : "the broadcast unit of tile " + tile;
  }

  public String linkName(Link link) {
    String from =
        link.kind() == Link.Kind.INJECTION
            ? terminalName(link.from())
            : "tile " + tileOfRouter(link.from());
    String to =
        link.kind() == Link.Kind.EJECTION
            ? terminalName(link.to())
            : "tile " + tileOfRouter(link.to());
    return "link "
        + from
        + " -> "
        + to
        + " ("
        + Names.of(link.kind())
        + "; plane "
        + link.plane()
        + ")";
  }

  /** Returns the index in {@link Operation#HOPS} of a hop between neighbours. */
  public int hopKind(int router, int port, int next) {
    return topology.sameChip(router, next) ? port : Direction.COUNT;
  }
}
