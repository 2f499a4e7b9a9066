package dev.picospike.core.mapping.search;

import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.Datasheet;
import dev.picospike.core.chip.FloorPlan;
import dev.picospike.core.chip.Operation;
import dev.picospike.core.chip.WeightWord;
import dev.picospike.core.cost.CostSites;
import dev.picospike.core.cost.Footprints;
import dev.picospike.core.cost.HopCounter;
import dev.picospike.core.mapping.Placement;
import dev.picospike.noc.Topology;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Moves whole cores between tiles by simulated annealing, so that messages take the cheapest hops.
 */
final class CoreArranger {
  private static final int MAX_CORES = 4096;
  private static final long WORK = 60_000_000;
  private static final int MOVES_PER_PAIR = 60;

  private final CostSites sites;
  private final int[] tiles;
  private final float[][] hopEnergy;

  /** Messages between sites, both ways together. The last site is the I/O port. */
  private final float[][] traffic;

  /** A slot is a core of one of the tiles; it holds a site, or -1. */
  private final int[] siteAt;

  private final int[] kindAt;
  private final int[] tileOf;

  private CoreArranger(Footprints footprints, Chip chip, double[] rates) {
    sites = footprints.sites();
    FloorPlan plan = sites.plan();
    boolean alike = chip.cores().kinds().size() == 1;
    // Where cores differ, each moves only among the cores of its kind on the tiles already in use.
    tiles =
        alike
            ? squareOfTiles()
            : IntStream.concat(
                    IntStream.of(0),
                    IntStream.range(0, sites.coreCount())
                        .map(site -> sites.core(site) / plan.coresPerTile()))
                .distinct()
                .toArray();
    kindAt =
        IntStream.range(0, tiles.length * plan.coresPerTile())
            .map(slot -> chip.cores().kindIndexOf(coreAt(slot)))
            .toArray();
    hopEnergy = hopEnergies(chip);
    traffic = new float[sites.io() + 1][sites.io() + 1];
    int[] records = footprints.records();
    float gradedWeight = gradedWeight(chip.datasheet());
    for (int neuron = 0; neuron < rates.length; neuron++) {
      int at = Footprints.STRIDE * neuron;
      Footprints.Account account = footprints.accounts().get(records[at + Footprints.ACCOUNT]);
      for (int i = records[at + Footprints.FIRST_ENTRY];
          i < records[at + Footprints.END_ENTRY];
          i++) {
        int entry = footprints.entries()[account.population()][i];
        int target = footprints.receivers().get(entry >>> Footprints.RECEIVER_SHIFT).site();
        float messages =
            (entry & Footprints.STARTS_MESSAGE) == 0
                ? 0
                : (float) rates[neuron] * (account.graded() ? gradedWeight : 1);
        traffic[account.site()][target] += messages;
        traffic[target][account.site()] += messages;
      }
    }
    siteAt = new int[kindAt.length];
    Arrays.fill(siteAt, -1);
    tileOf = new int[sites.io() + 1];
    // Slots and sites both rise with the core, so one pass finds each site's slot.
    for (int slot = 0, site = 0; site < sites.coreCount(); slot++) {
      if (alike || coreAt(slot) == sites.core(site)) {
        put(site++, slot, plan.coresPerTile());
      }
    }
  }

  /** Returns how many binary messages a graded one is worth, in the energy of its hops. */
  private static float gradedWeight(Datasheet sheet) {
    Operation hop = Operation.HOP_EAST;
    return (sheet.gradedPrice(hop, "", 0, WeightWord.usualFor(hop)).energyFemtojoules() + 1f)
        / (sheet.price(hop).energyFemtojoules() + 1f);
  }

  /** Returns a square of tiles by the I/O port, on as few chips as will do. */
  private int[] squareOfTiles() {
    FloorPlan plan = sites.plan();
    Topology topology = plan.topology();
    return IntStream.range(0, plan.tiles())
        .boxed()
        .sorted(
            Comparator.comparingInt((Integer tile) -> tile / plan.tilesPerChip())
                .thenComparingInt(
                    tile ->
                        Math.max(
                            topology.x(plan.routerOfTile(tile)),
                            topology.y(plan.routerOfTile(tile)))))
        .limit((sites.coreCount() - 1) / plan.coresPerTile() + 1)
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private int coreAt(int slot) {
    int perTile = sites.plan().coresPerTile();
    return tiles[slot / perTile] * perTile + slot % perTile;
  }

  /** Returns the same cores in better places, given each neuron's spikes in a step. */
  static Placement arrange(Footprints footprints, Placement placement, Chip chip, double[] rates) {
    CostSites sites = footprints.sites();
    if (sites.coreCount() < 2 || sites.coreCount() > MAX_CORES) {
      return placement;
    }
    CoreArranger arranger = new CoreArranger(footprints, chip, rates);
    arranger.anneal();

    int[] coreOfSite = new int[sites.count()];
    coreOfSite[sites.io()] = Placement.OFF_CHIP;
    IntStream.range(0, arranger.siteAt.length)
        .filter(slot -> arranger.siteAt[slot] >= 0)
        .forEach(slot -> coreOfSite[arranger.siteAt[slot]] = arranger.coreAt(slot));
    return new Placement(
        placement.plan(),
        placement.layout(),
        IntStream.range(0, rates.length).map(neuron -> coreOfSite[sites.of(neuron)]).toArray());
  }

  private float[][] hopEnergies(Chip chip) {
    long[] prices =
        Operation.HOPS.stream()
            .mapToLong(hop -> chip.datasheet().price(hop).energyFemtojoules())
            .toArray();
    HopCounter counter = new HopCounter(sites.plan());
    float[][] energies = new float[tiles.length][tiles.length];
    for (int from = 0; from < tiles.length; from++) {
      for (int to = 0; to < tiles.length; to++) {
        int[] hops = new int[HopCounter.KINDS];
        counter.add(
            sites.plan().routerOfTile(tiles[from]), sites.plan().routerOfTile(tiles[to]), hops, 0);
        // Where hops are free, fewer are still better.
        for (int kind = 0; kind < hops.length; kind++) {
          energies[from][to] += (float) (hops[kind] * (prices[kind] + 1));
        }
      }
    }
    return energies;
  }

  private void anneal() {
    SplittableRandom random = new SplittableRandom(0);
    int perTile = sites.plan().coresPerTile();
    long moves =
        Math.min(WORK / traffic.length, (long) MOVES_PER_PAIR * siteAt.length * siteAt.length);
    double start =
        0.1
            * IntStream.range(0, 100)
                .mapToDouble(
                    unused ->
                        Math.abs(
                            change(
                                random.nextInt(siteAt.length),
                                random.nextInt(siteAt.length),
                                perTile)))
                .average()
                .orElse(0);
    for (long move = 0; move < moves; move++) {
      int first = random.nextInt(siteAt.length);
      int second = random.nextInt(siteAt.length);
      double cooling = 1 - (double) move / moves;
      if (kindAt[first] == kindAt[second]
          && change(first, second, perTile)
              < -start * cooling * cooling * StrictMath.log(1 - random.nextDouble())) {
        int moved = siteAt[first];
        put(siteAt[second], first, perTile);
        put(moved, second, perTile);
      }
    }
  }

  private void put(int site, int slot, int perTile) {
    siteAt[slot] = site;
    if (site >= 0) {
      tileOf[site] = slot / perTile;
    }
  }

  private double change(int first, int second, int perTile) {
    return moving(siteAt[first], siteAt[second], first / perTile, second / perTile)
        + moving(siteAt[second], siteAt[first], second / perTile, first / perTile);
  }

  private double moving(int site, int partner, int from, int to) {
    double change = 0;
    for (int other = 0; site >= 0 && other < tileOf.length; other++) {
      change +=
          other == site || other == partner
              ? 0
              : traffic[site][other]
                  * (hopEnergy[to][tileOf[other]] - hopEnergy[from][tileOf[other]]);
    }
    return change;
  }
}
