package dev.picospike.studies.job;

import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Remembers what the points of a sweep have in common. Threads may share it. */
public final class Memo {
  /** Works everything out anew, as a single command does. */
  public static final Memo NONE = new Memo(false);

  private final boolean remembers;
  private final Map<List<?>, Slot> slots = new ConcurrentHashMap<>();

  /** The collector may take a value back, and it is then worked out again. */
  private static final class Slot {
    SoftReference<?> value = new SoftReference<>(null);
  }

  public Memo() {
    this(true);
  }

  private Memo(boolean remembers) {
    this.remembers = remembers;
  }

  public boolean remembers() {
    return remembers;
  }

  public <T> T get(Class<T> type, List<?> key, Supplier<T> maker) {
    if (!remembers) {
      return maker.get();
    }
    Slot slot = slots.computeIfAbsent(List.of(type, key), unused -> new Slot());
    synchronized (slot) {
      T value = type.cast(slot.value.get());
      if (value == null) {
        value = maker.get();
        slot.value = new SoftReference<>(value);
      }
      return value;
    }
  }
}
