package dev.picospike.core.chip;

import java.util.BitSet;
import java.util.List;

/** The kind of every core. Each chip of a board has the same layout. */
public final class CoreLayout {
  private final int coresPerChip;
  private final List<CoreKind> kinds;

  /** For each kind after the default, its cores within one chip. */
  private final List<BitSet> members;

  CoreLayout(int coresPerChip, List<CoreKind> kinds, List<BitSet> members) {
    this.coresPerChip = coresPerChip;
    this.kinds = List.copyOf(kinds);
    this.members = List.copyOf(members);
  }

  /** Returns the default kind, and then the others in the order of the chip file. */
  public List<CoreKind> kinds() {
    return kinds;
  }

  /** Returns the kinds that some core has. Other kinds may leave no core to the default. */
  public List<CoreKind> kindsInUse() {
    return kinds.stream().filter(kind -> kind.exists() && countPerChip(kind) > 0).toList();
  }

  public CoreKind defaultKind() {
    return kinds.get(0);
  }

  /** Returns the place in {@link #kinds} of a core's kind. Cores count across the whole board. */
  public int kindIndexOf(int core) {
    for (int other = 0; other < members.size(); other++) {
      if (members.get(other).get(core % coresPerChip)) {
        return other + 1;
      }
    }
    return 0;
  }

  public CoreKind kindOf(int core) {
    return kinds.get(kindIndexOf(core));
  }

  public int countPerChip(CoreKind kind) {
    int kindIndex = kinds.indexOf(kind);
    return kindIndex > 0
        ? members.get(kindIndex - 1).cardinality()
        : coresPerChip - members.stream().mapToInt(BitSet::cardinality).sum();
  }
}
