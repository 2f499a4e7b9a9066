package dev.picospike.core.network;

import dev.picospike.core.Origin;

/**
 * A file's choice of core for a run of neurons.
 *
 * @param last included
 */
public record CoreAssignment(
    int population, int first, int last, int tile, int core, Origin origin) {}
