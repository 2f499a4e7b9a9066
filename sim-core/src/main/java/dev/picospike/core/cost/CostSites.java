package dev.picospike.core.cost;

import dev.picospike.core.chip.CoreKind;
import dev.picospike.core.chip.FloorPlan;
import dev.picospike.core.mapping.Placement;
import java.util.Arrays;

/**
 * The places where costs fall, numbered densely: the cores in use, the I/O port, the broadcaster.
 */
public final class CostSites {
  private final Placement placement;
  private final int[] cores;
  private final int[] siteOfCore;

  public CostSites(Placement placement) {
    this.placement = placement;
    cores = placement.coresUsed();
    siteOfCore = new int[placement.plan().cores()];
    for (int site = 0; site < cores.length; site++) {
      siteOfCore[cores[site]] = site;
    }
  }

  public FloorPlan plan() {
    return placement.plan();
  }

  public int coreCount() {
    return cores.length;
  }

  public int io() {
    return cores.length;
  }

  public int broadcaster() {
    return cores.length + 1;
  }

  public int count() {
    return cores.length + 2;
  }

  public int core(int site) {
    return cores[site];
  }

  /**
   * Returns the place of a site's kind of core among the chip's; the default's outside the cores.
   */
  public int kindIndex(int site) {
    return site < cores.length ? placement.layout().kindIndexOf(cores[site]) : 0;
  }

  public CoreKind kind(int site) {
    return placement.layout().kinds().get(kindIndex(site));
  }

  /** Returns the site of a neuron, by its running number. */
  public int of(int neuron) {
    int core = placement.coreOf()[neuron];
    return core == Placement.OFF_CHIP ? io() : siteOfCore[core];
  }

  /** Returns the terminal of a core or of the I/O port. */
  public int terminal(int site) {
    return site == io() ? plan().ioTerminal() : plan().coreTerminal(cores[site]);
  }

  public String name(int site) {
    return site == broadcaster() ? "the broadcaster" : plan().terminalName(terminal(site));
  }

  /** Returns how many cores of each kind are in use. */
  public long[] coresUsedByKind() {
    long[] used = new long[placement.layout().kinds().size()];
    for (int site = 0; site < cores.length; site++) {
      used[kindIndex(site)]++;
    }
    return used;
  }

  public int tilesUsed() {
    return (int) Arrays.stream(cores).map(core -> core / plan().coresPerTile()).distinct().count();
  }

  public int chipsUsed() {
    return (int)
        Math.max(
            1,
            Arrays.stream(cores)
                .map(core -> core / plan().coresPerTile() / plan().tilesPerChip())
                .distinct()
                .count());
  }
}
