package dev.picospike.core.mapping;

/**
 * What one core holds.
 *
 * @param amounts by {@link Resource}
 * @param population the one that it took last
 */
public record CoreUsage(int core, long[] amounts, int population) {
  public long of(Resource resource) {
    return amounts[resource.ordinal()];
  }
}
