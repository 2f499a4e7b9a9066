package dev.picospike.studies.sweep;

import org.jspecify.annotations.Nullable;

/**
 * A study to be swept, or a part of one.
 *
 * @param jobs how many points to run at once on this machine
 * @param cluster where to run them instead, or null
 */
public record SweepRequest(Study study, Shard shard, int jobs, @Nullable Cluster cluster) {}
