package dev.picospike.core.chip;

import java.util.List;
import java.util.Map;

/**
 * The figures that a chip file states, which hold at its reference design.
 *
 * @param pricesByKind for each of {@link CoreLayout#kinds}, its prices by {@link
 *     Operation#priceName}
 * @param staticMicrowatts of one chip
 */
record GivenFigures(
    List<Map<String, Price>> pricesByKind,
    BarrierTable barrier,
    Provenance barrierProvenance,
    long staticMicrowatts,
    Provenance staticProvenance,
    double dieMm2,
    Provenance dieProvenance) {}
