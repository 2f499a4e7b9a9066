package dev.picospike.core.chip;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.fixedpoint.WordFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** A chip: a checked value for every key. It is immutable, and read only while a run is built. */
public final class ChipSpec {
  /** The model of an input unit of which a core has only one. */
  public static final String SHARED_INPUT = "shared input";

  private static final List<String> PRICE_FIELDS =
      List.of("energy_pj", "time_ns", "provenance", "source");

  private final Map<String, String> values;

  private ChipSpec(Map<String, String> values) {
    this.values = values;
  }

  /** One line of a chip file. */
  public record Setting(String key, String text, Origin origin) {}

  /** Builds a chip whose file gives every key. */
  public static ChipSpec of(List<Setting> settings, Origin file) {
    return new ChipSpec(Map.of()).overriddenBy(settings, file);
  }

  /**
   * Applies a file's settings. A figure that changes with no word on where it comes from is marked
   * as assumed, so that it cannot pass for the one it replaces.
   */
  public ChipSpec overriddenBy(List<Setting> settings, Origin file) {
    Map<String, String> given = new HashMap<>(values);
    Set<String> written = new HashSet<>();
    for (Setting setting : settings) {
      given.put(setting.key(), setting.text());
      written.add(setting.key());
    }
    List<String> names = new ChipSpec(given).keyNames();
    for (Setting setting : settings) {
      ChipKey<?> key = ChipKeys.find(setting.key());
      if (key == null || !names.contains(setting.key())) {
        throw setting
            .origin()
            .error(
                "a chip has no key " + Names.quote(setting.key()) + ".",
                Names.suggest(setting.key(), names) + " 'picospike chips NAME' prints them all.");
      }
      Object value = key.parser().parse(setting.text(), key.name(), setting.origin());
      String section = key.name().substring(0, key.name().lastIndexOf('.') + 1);
      boolean figure = !key.name().endsWith(".source") && names.contains(section + "provenance");
      if (figure
          && !(values.containsKey(key.name()) && value.equals(get(key)))
          && !written.contains(section + "provenance")) {
        given.put(section + "provenance", Names.of(Provenance.ASSUMED));
        if (!written.contains(section + "source")) {
          given.put(section + "source", "set by the user");
        }
      }
    }
    Map<String, String> ordered = new LinkedHashMap<>();
    for (String name : names) {
      String text = given.get(name);
      if (text == null) {
        throw file.error("the chip has no value for '" + name + "'.", "Add it.");
      }
      ordered.put(name, text);
    }
    return new ChipSpec(ordered);
  }

  public ChipSpec with(String key, String text, Origin origin) {
    return overriddenBy(List.of(new Setting(key, text, origin)), origin);
  }

  public <T> T get(ChipKey<T> key) {
    return key.parser().parse(requireNonNull(values.get(key.name())), key.name(), Origin.NONE);
  }

  /** Returns every key and its text, in the order of a chip file. */
  public Map<String, String> settings() {
    return Collections.unmodifiableMap(values);
  }

  public String name() {
    return get(ChipKeys.NAME);
  }

  public Price price(Operation operation) {
    return price(operation, "");
  }

  public Price price(Operation operation, String unit) {
    String section = ChipKeys.PRICES + operation.priceName(unit);
    return new Price(
        get(ChipKeys.amount(section + ".energy_pj")),
        get(ChipKeys.amount(section + ".time_ns")),
        provenance(section),
        source(section));
  }

  public Provenance provenance(String section) {
    return get(ChipKeys.provenance(section + ".provenance"));
  }

  public String source(String section) {
    return get(ChipKeys.note(section + ".source"));
  }

  /** Returns each named soma unit's model, in order. Most chips name none. */
  public Map<String, String> somaUnits() {
    Map<String, String> models = new LinkedHashMap<>();
    for (String unit : list(ChipKeys.SOMA_UNITS)) {
      int equals = unit.indexOf('=');
      models.put(equals < 0 ? unit : unit.substring(0, equals), unit.substring(equals + 1));
    }
    return models;
  }

  public List<String> synapseUnits() {
    return list(ChipKeys.SYNAPSE_UNITS);
  }

  public WordFormat currentFormat() {
    return new WordFormat(get(ChipKeys.CURRENT_BITS), get(ChipKeys.CURRENT_OVERFLOW));
  }

  public WordFormat voltageFormat() {
    return new WordFormat(get(ChipKeys.VOLTAGE_BITS), get(ChipKeys.VOLTAGE_OVERFLOW));
  }

  /** Returns the values of the keys that pass a test, to compare chips by. */
  public Map<String, String> valuesOf(Predicate<ChipKey<?>> chosen) {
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

  private List<String> list(ChipKey<String> key) {
    return Arrays.stream(values.getOrDefault(key.name(), "").split(",", -1))
        .map(String::strip)
        .filter(name -> !name.isEmpty())
        .toList();
  }

  private List<String> keyNames() {
    Set<String> prices = new LinkedHashSet<>();
    for (Operation operation : Operation.values()) {
      Collection<String> units =
          Operation.OF_SOMA.contains(operation)
              ? somaUnits().keySet()
              : Operation.OF_SYNAPSE.contains(operation) ? synapseUnits() : List.of();
      for (String unit : units.isEmpty() ? List.of("") : units) {
        prices.add(operation.priceName(unit));
      }
    }
    List<String> names = new ArrayList<>(ChipKeys.names());
    for (String price : prices) {
      for (String field : PRICE_FIELDS) {
        names.add(ChipKeys.PRICES + price + "." + field);
      }
    }
    return names;
  }
}
