package dev.picospike.core.chip;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The text of a chip: a checked value for every key. {@link Chip#of} turns it into parts. */
public final class ChipSpec {
  private static final List<String> PRICE_FIELDS =
      List.of("energy_pj", "time_ns", "provenance", "source");

  private final Map<String, String> values;

  /** Where each key was last set, for an error that only a later step can find. */
  private final Map<String, Origin> origins;

  /** The values of the chip from which all others are made, which is Loihi. */
  private final Map<String, String> rootValues;

  /** The keys that changed the size of a part since the figures were stated. */
  private final Set<String> resized;

  private ChipSpec(Map<String, String> values, Map<String, Origin> origins) {
    this(values, origins, values, Set.of());
  }

  private ChipSpec(
      Map<String, String> values,
      Map<String, Origin> origins,
      Map<String, String> rootValues,
      Set<String> resized) {
    this.rootValues = rootValues;
    this.resized = resized;
    this.values = values;
    this.origins = origins;
  }

  /** Builds a chip whose file gives every key. */
  public static ChipSpec of(List<ChipSetting> settings, Origin file) {
    return new ChipSpec(Map.of(), Map.of()).overriddenBy(settings, file);
  }

  /**
   * Applies a file's settings. A figure that changes with no word on where it comes from is marked
   * as assumed, so that it cannot pass for the one it replaces.
   */
  public ChipSpec overriddenBy(List<ChipSetting> settings, Origin file) {
    Map<String, String> given = new LinkedHashMap<>(values);
    Map<String, Origin> givenAt = new HashMap<>(origins);
    Set<String> written = new HashSet<>();
    for (ChipSetting setting : settings) {
      given.put(setting.key(), setting.text());
      givenAt.put(setting.key(), setting.origin());
      written.add(setting.key());
    }
    List<ChipSetting> changed = new ArrayList<>();
    Set<String> names = new LinkedHashSet<>(new ChipSpec(given, givenAt).settableKeys());
    for (ChipSetting setting : settings) {
      Object value = parse(setting, names);
      ChipKey<?> key = requireNonNull(ChipKeys.find(setting.key()));
      String section = key.name().substring(0, key.name().lastIndexOf('.') + 1);
      boolean figure = !key.name().endsWith(".source") && names.contains(section + "provenance");
      boolean differs = !(has(key) && value.equals(get(key)));
      if (differs) {
        changed.add(setting);
      }
      if (figure && differs && !written.contains(section + "provenance")) {
        given.put(section + "provenance", Names.of(Provenance.ASSUMED));
        if (!written.contains(section + "source")) {
          given.put(section + "source", "set by the user");
        }
      }
    }
    Map<String, String> ordered = new LinkedHashMap<>();
    for (String name : names) {
      String text = given.get(name);
      if (text != null) {
        ordered.put(name, text);
      } else if (KindKeys.kindOf(name) == null) {
        throw file.error("the chip has no value for '" + name + "'.", "Add it.");
      }
    }
    if (values.isEmpty()) {
      return new ChipSpec(ordered, givenAt);
    }
    if (ReferenceDesign.SELF.equals(ordered.get(ChipKeys.REFERENCE.name()))) {
      ordered.put(ChipKeys.REFERENCE.name(), ReferenceDesign.of(ordered, rootValues));
    }
    return new ChipSpec(ordered, givenAt, rootValues, resizedAfter(changed, ordered));
  }

  /** A file that gives figures of its own gives them for the sizes that stand beside them. */
  private Set<String> resizedAfter(List<ChipSetting> changed, Map<String, String> next) {
    Set<String> keys = new HashSet<>(resized);
    for (ChipSetting setting : changed) {
      if (requireNonNull(ChipKeys.find(setting.key())).effects().contains(Effect.PARTS)) {
        keys.add(setting.key());
      }
    }
    for (ChipSetting setting : changed) {
      if (setting.key().equals(ChipKeys.REFERENCE.name())) {
        return Set.copyOf(ReferenceDesign.sizes(next));
      } else if (setting.key().equals(ChipKeys.STATIC_MICROWATTS.name())) {
        keys.removeAll(DatasheetBuilder.CORE_COUNT_KEYS);
      } else if (setting.key().endsWith(".energy_pj") && setting.origin().line() > 0) {
        keys.retainAll(DatasheetBuilder.CORE_COUNT_KEYS);
      }
    }
    return keys;
  }

  /** Returns the chip at whose design this one's figures hold. Only its sizes mean anything. */
  ChipSpec reference() {
    Origin origin = origin(ChipKeys.REFERENCE.name());
    List<ChipSetting> settings = ReferenceDesign.settings(get(ChipKeys.REFERENCE), origin);
    ChipSpec root = new ChipSpec(rootValues, Map.of());
    return settings.isEmpty() ? root : root.overriddenBy(settings, origin);
  }

  /** Returns the keys that were moved from the reference's sizes while the figures stayed. */
  List<String> unpricedKeys(ChipSpec reference) {
    List<String> unpriced = new ArrayList<>();
    for (String name : values.keySet()) {
      if (resized.contains(name)) {
        ChipKey<?> key = requireNonNull(ChipKeys.find(name));
        if (!(reference.has(key) && reference.get(key).equals(get(key)))) {
          unpriced.add(name);
        }
      }
    }
    return unpriced;
  }

  public ChipSpec with(String key, String text, Origin origin) {
    return overriddenBy(List.of(new ChipSetting(key, text, origin)), origin);
  }

  /** Returns every key that has a value, and its text, in the order of a chip file. */
  public Map<String, String> settings() {
    return Collections.unmodifiableMap(values);
  }

  void parse(ChipSetting setting) {
    parse(setting, settableKeys());
  }

  private static Object parse(ChipSetting setting, Collection<String> names) {
    ChipKey<?> key = ChipKeys.find(setting.key());
    if (key == null || !names.contains(setting.key())) {
      throw setting
          .origin()
          .error(
              "a chip has no key " + Names.quote(setting.key()) + ".",
              Names.suggest(setting.key(), List.copyOf(names))
                  + (setting.key().startsWith(KindKeys.PREFIX)
                      ? " A kind of core has tiles, cores, the limits under core, and the prices"
                          + " that a core pays."
                      : " 'picospike chips NAME' prints them all."));
    }
    return key.parser().parse(setting.text(), key.name(), setting.origin());
  }

  boolean has(ChipKey<?> key) {
    return values.containsKey(key.name());
  }

  <T> T get(ChipKey<T> key) {
    return key.parser().parse(requireNonNull(values.get(key.name())), key.name(), Origin.NONE);
  }

  /** Returns a kind of core's own value for a key, or else the chip's. */
  <T> T get(String kind, ChipKey<T> key) {
    ChipKey<T> own = KindKeys.renamed(key, KindKeys.name(kind, key.name()));
    return get(has(own) ? own : key);
  }

  Origin origin(String key) {
    return origins.getOrDefault(key, Origin.NONE);
  }

  /** Returns the values of the keys that pass a test, each in one spelling. */
  Map<String, String> valuesOf(Predicate<ChipKey<?>> chosen) {
    Map<String, String> found = new LinkedHashMap<>();
    for (String name : values.keySet()) {
      ChipKey<?> key = requireNonNull(ChipKeys.find(name));
      if (chosen.test(key)) {
        found.put(
            name, get(key) instanceof Enum<?> constant ? Names.of(constant) : get(key).toString());
      }
    }
    return found;
  }

  /** Returns the kinds of core besides the default, in the order that they were first named. */
  List<String> kindNames() {
    return values.keySet().stream()
        .map(KindKeys::kindOf)
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  /** Returns the name of each price. A named unit has its own, in place of the plain one. */
  Set<String> priceNames() {
    List<String> kinds = Stream.concat(Stream.of(CoreKind.DEFAULT), kindNames().stream()).toList();
    Set<String> prices = new LinkedHashSet<>();
    for (Operation operation : Operation.values()) {
      for (String kind : kinds) {
        List<String> units = new UnitsBuilder(this, kind).pricing(operation);
        (units.isEmpty() ? List.of("") : units)
            .forEach(unit -> prices.add(operation.priceName(unit)));
      }
    }
    return prices;
  }

  /** Returns the named units of the default kind of core. */
  NamedUnits units() {
    return new UnitsBuilder(this, CoreKind.DEFAULT).build();
  }

  List<String> settableKeys() {
    List<String> chipWide = new ArrayList<>(ChipKeys.names());
    for (String price : priceNames()) {
      for (String field : PRICE_FIELDS) {
        chipWide.add(ChipKeys.PRICES + price + "." + field);
      }
    }
    List<String> names = new ArrayList<>(chipWide);
    kindNames().forEach(kind -> names.addAll(KindKeys.names(kind, chipWide)));
    return names;
  }
}
