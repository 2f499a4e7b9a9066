package dev.picospike.core.mapping;

import dev.picospike.core.chip.CoreKind;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * What one core holds.
 *
 * @param amounts by {@link Resource}
 * @param population the one that it took last
 */
public record CoreUsage(int core, CoreKind kind, long[] amounts, int population) {
  public long of(Resource resource) {
    return amounts[resource.ordinal()];
  }

  /** Returns the core that has used the largest share of its own limit of a resource. */
  public static Optional<CoreUsage> fullest(List<CoreUsage> cores, Resource resource) {
    return cores.stream()
        .max(
            Comparator.comparingDouble(
                usage -> (double) usage.of(resource) / resource.limit(usage.kind())));
  }
}
