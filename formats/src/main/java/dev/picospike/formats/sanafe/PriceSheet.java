package dev.picospike.formats.sanafe;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.core.chip.ChipSetting;
import dev.picospike.core.chip.Provenance;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Collects the chip keys that a part of an architecture stands for.
 *
 * @param source what its figures are credited to
 */
record PriceSheet(String source, InputFiles files, Map<String, ChipSetting> settings) {
  private static final int PICO = 12;
  private static final int NANO = 9;

  PriceSheet(String source, InputFiles files) {
    this(source, files, new LinkedHashMap<>());
  }

  /** Returns the two attributes that price one of SANA-FE's operations. */
  static Stream<String> attributes(String operation) {
    return Stream.of("energy_" + operation, "latency_" + operation);
  }

  PriceSheet blank() {
    return new PriceSheet(source, files);
  }

  /** Returns the settings without their places in the file, to compare sheets by. */
  Map<String, String> texts() {
    Map<String, String> texts = new LinkedHashMap<>();
    settings.forEach((key, setting) -> texts.put(key, setting.text()));
    return texts;
  }

  void set(String key, String text, Origin origin) {
    settings.put(key, new ChipSetting(key, text, origin));
  }

  void sourced(String section, Provenance provenance, String from, Origin origin) {
    set(section + ".provenance", Names.of(provenance), origin);
    set(section + ".source", from, origin);
  }

  void published(String section, Origin origin) {
    sourced(section, Provenance.PUBLISHED, source, origin);
  }

  /** Sets one of our prices from a unit's attributes for one of SANA-FE's operations. */
  void price(String name, Fields unit, String operation) {
    String energy = "energy_" + operation;
    String latency = "latency_" + operation;
    // A plug-in may work out its own prices. No neuron can use it, so none is ever paid.
    boolean unpriced = unit.has("plugin") && !(unit.has(energy) && unit.has(latency));
    set(
        "prices." + name + ".energy_pj",
        unpriced
            ? "0"
            : scaled(unit.node(energy), energy, PICO).stripTrailingZeros().toPlainString(),
        unit.origin());
    set(
        "prices." + name + ".time_ns",
        unpriced
            ? "0"
            : nanoseconds(unit.node(latency), latency).stripTrailingZeros().toPlainString(),
        unit.origin());
    published("prices." + name, unit.origin());
  }

  BigDecimal nanoseconds(Node seconds, String what) {
    return scaled(seconds, what, NANO);
  }

  /** Turns joules into picojoules or seconds into nanoseconds, with three decimals. */
  private BigDecimal scaled(Node node, String what, int digits) {
    node.real(what, 0, StrictMath.pow(10, 9 - digits));
    BigDecimal exact = Numbers.decimal(node.text(what), what, node.origin()).movePointRight(digits);
    BigDecimal rounded = exact.setScale(3, RoundingMode.HALF_EVEN);
    if (exact.subtract(rounded).abs().doubleValue() > 1e-9 * exact.doubleValue()) {
      files.note(
          node.origin()
              .say(
                  what
                      + " is rounded to "
                      + rounded
                      + (digits == PICO ? " pJ" : " ns")
                      + ", an error of "
                      + Numbers.rounded(rounded.subtract(exact).doubleValue(), 2)
                      + "."));
    }
    return rounded;
  }
}
