package dev.picospike.core.chip;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The keys of a further kind of core: {@code kinds.NAME.tiles} and {@code cores} say where it is,
 * and the rest stand in for a key under {@code core}, {@code units} or {@code prices}. A kind gives
 * only the keys in which it differs.
 */
final class KindKeys {
  static final String PREFIX = "kinds.";
  static final String TILES = "tiles";
  static final String CORES = "cores";
  static final String ABSENT = "absent";

  private static final Pattern KEY = Pattern.compile("kinds\\.([A-Za-z][\\w-]*)\\.(.+)");
  private static final String CORE = "core.";
  private static final String UNITS = "units.";
  private static final int LAST_TILE = 1024 * 1024 - 1;

  private KindKeys() {}

  /** Returns the kind that a key belongs to, or null. */
  static @Nullable String kindOf(String key) {
    Matcher matcher = KEY.matcher(key);
    return matcher.matches() ? matcher.group(1) : null;
  }

  /** Returns the name of the key that stands in for a chip-wide one on a kind. */
  static String name(String kind, String chipWide) {
    return PREFIX
        + kind
        + "."
        + (chipWide.startsWith(CORE) ? chipWide.substring(CORE.length()) : chipWide);
  }

  /** Returns every key that a kind may have, on a chip with the given chip-wide keys. */
  static List<String> names(String kind, Collection<String> chipWide) {
    List<String> names =
        new ArrayList<>(List.of(name(kind, TILES), name(kind, CORES), name(kind, ABSENT)));
    for (String key : chipWide) {
      boolean limit = key.startsWith(CORE) && isLimit(ChipKeys.find(key));
      if (limit
          || key.startsWith(UNITS)
          || (key.startsWith(ChipKeys.PRICES) && isPaidInCore(key))) {
        names.add(name(kind, key));
      }
    }
    return names;
  }

  /** Kinds share one arithmetic, so that a placement cannot change a spike. */
  private static boolean isLimit(@Nullable ChipKey<?> key) {
    return key != null && !key.effects().isEmpty() && !key.effects().contains(Effect.BEHAVIOUR);
  }

  /** A hop's energy goes by the core where its message ends. Its time belongs to the link. */
  private static boolean isPaidInCore(String priceKey) {
    return !priceKey.matches("prices\\.hop_.*\\.time_ns")
        && Operation.OUTSIDE_CORES.stream()
            .noneMatch(operation -> priceKey.startsWith(ChipKeys.PRICES + operation.priceName("")));
  }

  static @Nullable ChipKey<?> find(String name) {
    Matcher matcher = KEY.matcher(name);
    if (!matcher.matches()) {
      return null;
    }
    String field = matcher.group(2);
    if (field.equals(TILES) || field.equals(CORES)) {
      return places(matcher.group(1), field);
    }
    if (field.equals(ABSENT)) {
      return absent(matcher.group(1));
    }
    ChipKey<?> chipWide =
        ChipKeys.find(
            field.startsWith(ChipKeys.PRICES) || field.startsWith(UNITS) ? field : CORE + field);
    return chipWide == null ? null : renamed(chipWide, name);
  }

  static <T> ChipKey<T> renamed(ChipKey<T> key, String name) {
    return new ChipKey<>(name, key.meaning(), key.effects(), key.scope(), key.parser());
  }

  static ChipKey<Boolean> absent(String kind) {
    return new ChipKey<>(
        name(kind, ABSENT),
        "whether those places have no core",
        Set.of(Effect.PLACEMENT, Effect.COST, Effect.PARTS),
        BehaviourScope.EVERY_NETWORK,
        Numbers::flag);
  }

  static ChipKey<BitSet> places(String kind, String field) {
    return new ChipKey<>(
        name(kind, field),
        field.equals(TILES) ? "of each chip" : "of each of those tiles",
        Set.of(Effect.PLACEMENT, Effect.COST, Effect.PARTS),
        BehaviourScope.EVERY_NETWORK,
        KindKeys::parseRanges);
  }

  /** Reads numbers and ranges, such as {@code 0..3, 7}. */
  private static BitSet parseRanges(String text, String name, Origin origin) {
    BitSet places = new BitSet();
    String list = text.replaceAll("^\\s*\\[|]\\s*$", "");
    for (String range : list.isBlank() ? new String[0] : list.split(",", -1)) {
      String[] ends = range.split("\\.\\.", 2);
      long first = Numbers.whole(ends[0].strip(), 0, LAST_TILE, name, origin);
      long last = Numbers.whole(ends[ends.length - 1].strip(), 0, LAST_TILE, name, origin);
      if (last < first) {
        throw origin.error(
            name + " has the range " + Names.quote(range.strip()) + ", which runs backwards.",
            "Write the lower number first.");
      }
      places.set((int) first, (int) last + 1);
    }
    return places;
  }
}
