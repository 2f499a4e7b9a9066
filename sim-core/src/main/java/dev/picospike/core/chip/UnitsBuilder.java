package dev.picospike.core.chip;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** Reads the named units of one kind of core. */
record UnitsBuilder(ChipSpec spec, String kind) {
  NamedUnits build() {
    return new NamedUnits(
        pairs(ChipKeys.SOMA_UNITS, (text, origin) -> text),
        names(ChipKeys.SYNAPSE_UNITS),
        pairs(ChipKeys.DENDRITE_UNITS, (text, origin) -> text),
        pairs(ChipKeys.UNIT_RANGES, UnitsBuilder::range),
        pairs(ChipKeys.UNIT_NOISE, UnitsBuilder::noise),
        spec.get(kind, ChipKeys.BUFFER),
        spec.get(ChipKeys.NEURON_MODEL),
        spec.get(ChipKeys.NEURON_DECIMALS));
  }

  /** Returns the units that have a price for an operation, in the order of the chip file. */
  List<String> pricing(Operation operation) {
    if (Operation.OF_SOMA.contains(operation)) {
      return names(ChipKeys.SOMA_UNITS);
    }
    return operation == Operation.DENDRITE
        ? names(ChipKeys.DENDRITE_UNITS)
        : Operation.OF_SYNAPSE.contains(operation) ? names(ChipKeys.SYNAPSE_UNITS) : List.of();
  }

  private List<String> names(ChipKey<String> key) {
    return List.copyOf(pairs(key, (text, origin) -> text).keySet());
  }

  /** Reads a list such as {@code a=1, b=2}. A name with no value is its own value. */
  private <T> Map<String, T> pairs(ChipKey<String> key, BiFunction<String, Origin, T> reader) {
    String own = KindKeys.name(kind, key.name());
    String name = spec.settings().containsKey(own) ? own : key.name();
    Map<String, T> pairs = new LinkedHashMap<>();
    Arrays.stream(spec.settings().getOrDefault(name, "").split(",", -1))
        .map(String::strip)
        .filter(pair -> !pair.isEmpty())
        .forEach(
            pair -> {
              int equals = pair.indexOf('=');
              pairs.put(
                  equals < 0 ? pair : pair.substring(0, equals),
                  reader.apply(pair.substring(equals + 1), spec.origin(name)));
            });
    return Collections.unmodifiableMap(pairs);
  }

  private static NamedUnits.Range range(String text, Origin origin) {
    String[] ends = text.split("\\.\\.", 2);
    long first = Numbers.whole(ends[0], 0, Integer.MAX_VALUE, "a unit's first index", origin);
    return new NamedUnits.Range(
        (int) first,
        (int)
            Numbers.whole(
                ends[ends.length - 1], first, Integer.MAX_VALUE, "a unit's last index", origin));
  }

  private static NamedUnits.NoiseFile noise(String text, Origin origin) {
    String[] parts = text.split(":", 2);
    if (parts.length < 2) {
      throw origin.error(
          "cannot read the noise " + Names.quote(text) + ".", "Write UNIT=BITS:FILE.");
    }
    return new NamedUnits.NoiseFile(
        (int)
            Numbers.whole(parts[0], 0, NamedUnits.NoiseFile.MAX_BITS, "the bits of noise", origin),
        parts[1]);
  }
}
