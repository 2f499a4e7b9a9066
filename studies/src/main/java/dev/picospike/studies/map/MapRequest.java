package dev.picospike.studies.map;

import dev.picospike.core.chip.Chip;
import dev.picospike.core.mapping.search.Mapper;
import dev.picospike.studies.setup.NamedFile;
import dev.picospike.studies.setup.NetworkRequest;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A network to be partitioned and placed.
 *
 * @param trace the activity to map for, or null to run the network briefly
 * @param output the mapping file to write, or null for none
 */
public record MapRequest(
    NetworkRequest network,
    Chip chip,
    Mapper.Objective objective,
    @Nullable NamedFile trace,
    @Nullable Path output) {}
