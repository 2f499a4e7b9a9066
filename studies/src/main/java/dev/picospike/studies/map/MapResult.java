package dev.picospike.studies.map;

import dev.picospike.core.chip.Chip;
import dev.picospike.core.mapping.search.Mapper;
import dev.picospike.core.network.NetworkSpec;
import org.jspecify.annotations.Nullable;

/**
 * The best mapping that was found.
 *
 * @param mapped the network under that mapping
 * @param steps of the activity that the mappings were priced on
 * @param before the network's own mapping, or null if that does not fit
 */
public record MapResult(
    NetworkSpec mapped,
    Chip chip,
    Mapper.Objective objective,
    long steps,
    Mapper.@Nullable Candidate before,
    Mapper.Candidate after) {}
