package dev.picospike.core.chip;

import dev.picospike.core.Origin;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Builds the kinds of core, and checks that each has cores of its own on the mesh. */
record CoreLayoutBuilder(ChipSpec spec, Mesh mesh) {
  CoreLayout build() {
    List<CoreKind> kinds = new ArrayList<>(List.of(kind(CoreKind.DEFAULT)));
    List<BitSet> members = new ArrayList<>();
    for (String name : spec.kindNames()) {
      BitSet cores = coresOf(name);
      for (int other = 0; other < members.size(); other++) {
        requireApart(name, cores, kinds.get(other + 1).name(), members.get(other));
      }
      kinds.add(kind(name));
      members.add(cores);
    }
    CoreLayout layout = new CoreLayout(mesh.coresPerChip(), kinds, members);
    if (layout.kindsInUse().isEmpty()) {
      throw origin(kinds.get(1).name())
          .error("every core of the chip is absent.", "Leave at least one.");
    }
    return layout;
  }

  private CoreKind kind(String name) {
    ChipKey<Boolean> absent = KindKeys.absent(name);
    return new CoreKind(
        name,
        spec.has(absent) && spec.get(absent) ? 0 : spec.get(name, ChipKeys.CORE_NEURONS),
        new CoreKind.SynapseMemory(
            spec.get(name, ChipKeys.CORE_SYNAPSE_BYTES),
            spec.get(name, ChipKeys.CORE_WEIGHT_BITS),
            spec.get(name, ChipKeys.CORE_MAX_DELAY)),
        new CoreKind.AxonTables(
            spec.get(name, ChipKeys.CORE_AXONS_IN), spec.get(name, ChipKeys.CORE_AXONS_OUT)),
        spec.get(name, ChipKeys.CORE_LEARNS),
        new UnitsBuilder(spec, name).build());
  }

  private BitSet coresOf(String kind) {
    if (kind.equals(CoreKind.DEFAULT)) {
      throw origin(kind)
          .error("a kind of core cannot be called 'core'.", "That is the default; rename it.");
    }
    ChipKey<BitSet> tilesKey = KindKeys.places(kind, KindKeys.TILES);
    ChipKey<BitSet> coresKey = KindKeys.places(kind, KindKeys.CORES);
    BitSet tiles = spec.has(tilesKey) ? spec.get(tilesKey) : new BitSet();
    BitSet inTile = new BitSet();
    inTile.set(0, mesh.coresPerTile());
    BitSet chosen = spec.has(coresKey) ? spec.get(coresKey) : inTile;
    if (tiles.isEmpty() || chosen.isEmpty()) {
      throw origin(kind)
          .error(
              "no tile uses the kind of core '" + kind + "'.",
              "Say where it is, as in "
                  + (tiles.isEmpty() ? tilesKey : coresKey).name()
                  + ": 0, or remove it.");
    }
    requireWithin(tilesKey, tiles, mesh.tilesPerChip(), "a chip", "tile");
    requireWithin(coresKey, chosen, mesh.coresPerTile(), "a tile", "core");
    BitSet cores = new BitSet();
    tiles.stream()
        .forEach(
            tile -> chosen.stream().forEach(core -> cores.set(tile * mesh.coresPerTile() + core)));
    return cores;
  }

  private void requireWithin(
      ChipKey<BitSet> key, BitSet places, int count, String whole, String part) {
    if (places.length() > count) {
      throw spec.origin(key.name())
          .error(
              "%s names %s %s, and %s has %ss 0 to %s."
                  .formatted(key.name(), part, places.length() - 1, whole, part, count - 1),
              "Name only those, or enlarge the mesh.");
    }
  }

  private void requireApart(String kind, BitSet cores, String other, BitSet otherCores) {
    if (cores.intersects(otherCores)) {
      int core = cores.stream().filter(otherCores::get).findFirst().orElseThrow();
      throw origin(kind)
          .error(
              "core %s.%s is of two kinds, '%s' and '%s'."
                  .formatted(core / mesh.coresPerTile(), core % mesh.coresPerTile(), other, kind),
              "Give each core to one kind, with their keys tiles and cores.");
    }
  }

  private Origin origin(String kind) {
    return spec.settings().keySet().stream()
        .filter(key -> kind.equals(KindKeys.kindOf(key)))
        .findFirst()
        .map(spec::origin)
        .orElse(Origin.NONE);
  }
}
