package dev.picospike.core.mapping;

import dev.picospike.core.chip.CoreKind;
import dev.picospike.core.chip.CoreLayout;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Hands out the cores that no mapping has taken, lowest first. It goes on past the board's last
 * core, so that an error can say how many are needed.
 */
final class FreeCores {
  private final CoreLayout layout;
  private final int cores;
  private final Set<Integer> taken;

  /** For each kind, the core below which none of that kind is free. */
  private final Map<CoreKind, Integer> searched = new HashMap<>();

  private int missing;

  FreeCores(CoreLayout layout, int cores, Set<Integer> taken) {
    this.layout = layout;
    this.cores = cores;
    this.taken = taken;
  }

  /** Returns the first of some kinds that has a free core, or else the first of them. */
  CoreKind firstAvailable(List<CoreKind> kinds) {
    return kinds.stream().filter(this::has).findFirst().orElse(kinds.get(0));
  }

  boolean has(CoreKind kind) {
    return next(kind) < cores;
  }

  int take(CoreKind kind) {
    int core = next(kind);
    if (core == cores) {
      return cores + missing++;
    }
    searched.put(kind, core + 1);
    return core;
  }

  private int next(CoreKind kind) {
    int core = searched.getOrDefault(kind, 0);
    while (core < cores && (taken.contains(core) || !layout.kindOf(core).equals(kind))) {
      core++;
    }
    searched.put(kind, core);
    return core;
  }
}
