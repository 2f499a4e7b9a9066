package dev.picospike.core.chip;

import dev.picospike.noc.Topology;

/** The grid of tiles on a chip, and of chips on a board. A tile is a router with its cores. */
public record Mesh(
    int width, int height, int coresPerTile, boolean torus, int boardWidth, int boardHeight) {
  public int tilesPerChip() {
    return width * height;
  }

  public int coresPerChip() {
    return tilesPerChip() * coresPerTile;
  }

  /** Lays out the whole board, and refuses one that is too large. */
  public FloorPlan floorPlan() {
    return new FloorPlan(
        new Topology(
            width * boardWidth,
            height * boardHeight,
            coresPerTile + FloorPlan.EXTRA_TERMINALS,
            torus,
            width,
            height));
  }
}
