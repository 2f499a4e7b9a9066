package dev.picospike.core.chip;

import java.util.Arrays;
import java.util.List;

/**
 * Scales a die's area and static power from the reference design. Both go in proportion to what the
 * estimators give: what no estimator covers (control, error correction, pads, embedded processors)
 * is taken to grow with the rest.
 */
final class DieModel {
  /** Assumed: the memories take the share of the die that they take of SENECA's core. */
  private static final double MEMORY_SHARE_OF_AREA = 0.7;

  /** Loihi's memory rail idles at 58.8 of its 96.3 mW (abr/power_benchmarks fce95c8). */
  private static final double MEMORY_SHARE_OF_STATIC_POWER = 58.8 / 96.3;

  private final ChipCircuits reference;
  private final double givenMilliwatts;

  /** From a modelled area to a share of the die. */
  private final double areaFactor;

  /** The share of a memory's calibrated area that counts as the logic around it. */
  private final double controlShare;

  private final Leakage referenceLeakage;

  /** What the estimators give for the leakage of the memories, and by area for all three parts. */
  private record Leakage(double memories, PartTotals byArea, double all) {}

  DieModel(ChipCircuits reference, double givenMm2, double givenMilliwatts) {
    this.reference = reference;
    this.givenMilliwatts = givenMilliwatts;
    List<Part> parts = reference.parts(1);
    PartTotals modelled = ChipCircuits.modelledMm2(parts);
    areaFactor = givenMm2 / (modelled.memory() + modelled.logic() + modelled.network());
    controlShare = Math.max(0, 1 - MEMORY_SHARE_OF_AREA * modelled.total() / modelled.memory());
    referenceLeakage = leakage(parts);
  }

  double areaFactor() {
    return areaFactor;
  }

  PartTotals areaMm2(List<Part> parts) {
    return withControl(ChipCircuits.modelledMm2(parts)).times(areaFactor);
  }

  private PartTotals withControl(PartTotals modelled) {
    double control = controlShare * modelled.memory();
    return new PartTotals(
        modelled.memory() - control, modelled.logic() + control, modelled.network());
  }

  /** Memories share the figure of the memory rail, and logic and the network share the other's. */
  PartTotals staticMilliwatts(List<Part> parts) {
    Leakage leakage = leakage(parts);
    PartTotals base = referenceLeakage.byArea();
    double otherRail =
        givenMilliwatts * (1 - MEMORY_SHARE_OF_STATIC_POWER) / (base.logic() + base.network());
    return new PartTotals(
        givenMilliwatts
            * MEMORY_SHARE_OF_STATIC_POWER
            * (leakage.memories() / referenceLeakage.memories()),
        otherRail * leakage.byArea().logic(),
        otherRail * leakage.byArea().network());
  }

  /** Returns the static power if what the estimators do not explain is the same in every core. */
  double milliwattsIfTheRestStays(List<Part> parts, long cores, double supplyFactor) {
    double coreFactor = (double) cores / Arrays.stream(reference.coresByKind(1)).sum();
    return ScaledFigure.of(
            givenMilliwatts,
            referenceLeakage.all(),
            leakage(parts).all(),
            coreFactor * supplyFactor)
        .restStays();
  }

  private Leakage leakage(List<Part> parts) {
    double memories = 0;
    double all = 0;
    PartTotals byArea = PartTotals.ZERO;
    for (Part part : parts) {
      memories += part.kind() == Part.Kind.MEMORY ? part.modelledMilliwatts() : 0;
      all += part.modelledMilliwatts();
      byArea = byArea.plus(part.modelledMm2().times(part.circuit().milliwattsPerMm2()));
    }
    return new Leakage(memories, withControl(byArea), all);
  }
}
