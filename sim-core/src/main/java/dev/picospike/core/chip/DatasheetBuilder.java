package dev.picospike.core.chip;

import dev.picospike.core.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Builds a chip's datasheet from its keys, and says what that datasheet cannot show. */
final class DatasheetBuilder {
  /** The keys that set how many cores the static power is for. */
  static final List<String> CORE_COUNT_KEYS =
      List.of("mesh.width", "mesh.height", "mesh.cores_per_tile");

  private static final List<ChipKey<Long>> LIMITS =
      List.of(
          ChipKeys.CORE_NEURONS,
          ChipKeys.CORE_SYNAPSE_BYTES,
          ChipKeys.CORE_AXONS_IN,
          ChipKeys.CORE_AXONS_OUT,
          ChipKeys.CORE_WEIGHT_BITS);

  private final ChipSpec spec;
  private final ChipDesign design;
  private final ChipDesign reference;
  private final Scaling scaling;

  /** The keys that were moved from the reference design while the figures stayed. */
  private final List<String> unpriced;

  DatasheetBuilder(ChipSpec spec, ChipDesign design) {
    this.spec = spec;
    this.design = design;
    ChipSpec referenceSpec = spec.reference();
    reference = new ChipBuilder(referenceSpec).design();
    scaling = spec.get(ChipKeys.SCALING);
    unpriced = scaling == Scaling.FIXED ? spec.unpricedKeys(referenceSpec) : List.of();
  }

  Datasheet build() {
    if (scaling == Scaling.PHYSICAL) {
      design.cores().kindsInUse().forEach(this::requireSizes);
    }
    return new Datasheet(
        new GivenFigures(
            design.cores().kinds().stream().map(this::prices).toList(),
            spec.get(ChipKeys.BARRIER),
            spec.get(ChipKeys.provenance("barrier.provenance")),
            spec.get(ChipKeys.STATIC_MICROWATTS),
            isResized()
                ? Provenance.ASSUMED
                : spec.get(ChipKeys.provenance("static_power.provenance")),
            spec.get(ChipKeys.DIE_MM2),
            spec.get(ChipKeys.provenance("die.provenance"))),
        scaling,
        spec.get(ChipKeys.GATE_UNUSED_CORES),
        reference,
        design);
  }

  /** Returns whether a fixed static power was stated for another number of cores. */
  private boolean isResized() {
    return design.mesh().coresPerChip() != reference.mesh().coresPerChip()
        && unpriced.stream().anyMatch(CORE_COUNT_KEYS::contains);
  }

  private void requireSizes(CoreKind kind) {
    for (ChipKey<Long> limit : LIMITS) {
      if (spec.get(kind.name(), limit) == CoreKind.UNLIMITED) {
        String own = KindKeys.name(kind.name(), limit.name());
        String key = spec.settings().containsKey(own) ? own : limit.name();
        throw spec.origin(key)
            .error(
                key + " is unlimited, so it has no size for prices and area to follow.",
                "Give it a number, or set technology.scaling=fixed.");
      }
    }
  }

  private Map<String, Price> prices(CoreKind kind) {
    Map<String, Price> prices = new LinkedHashMap<>();
    for (String name : spec.priceNames()) {
      String section = ChipKeys.PRICES + name;
      prices.put(
          name,
          new Price(
              spec.get(kind.name(), ChipKeys.amount(section + ".energy_pj")),
              spec.get(kind.name(), ChipKeys.amount(section + ".time_ns")),
              spec.get(kind.name(), ChipKeys.provenance(section + ".provenance")),
              spec.get(kind.name(), ChipKeys.note(section + ".source"))));
    }
    return prices;
  }

  List<ChipWarning> warnings(Datasheet datasheet) {
    List<ChipWarning> warnings = new ArrayList<>();
    String chip = "chip " + Names.quote(spec.get(ChipKeys.NAME));
    if (!unpriced.isEmpty()) {
      List<String> hidden = new ArrayList<>(unpriced);
      if (isResized()) {
        hidden.add("the number of cores (so its static power is marked as assumed)");
      }
      warnings.add(
          new ChipWarning(
              chip + " has fixed prices, which do not follow ",
              hidden,
              ". Use loihi-like, or set technology.scaling=physical, to see the cost."));
    }
    List<String> beyond = datasheet.extrapolations();
    if (!beyond.isEmpty()) {
      warnings.add(new ChipWarning("the figures of " + chip + " are extrapolated: ", beyond, "."));
    }
    return List.copyOf(warnings);
  }
}
