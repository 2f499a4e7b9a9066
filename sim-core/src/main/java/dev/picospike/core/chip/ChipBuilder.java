package dev.picospike.core.chip;

import dev.picospike.core.chip.ChipWords.ScaledWord;
import dev.picospike.fixedpoint.WordFormat;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Turns checked keys into the parts of a {@link Chip}. Keys that must agree, such as a word and its
 * integer bits, are compared where the part is used: a program may set them one at a time.
 */
record ChipBuilder(ChipSpec spec) {
  Chip build() {
    Mesh mesh =
        new Mesh(
            spec.get(ChipKeys.MESH_WIDTH),
            spec.get(ChipKeys.MESH_HEIGHT),
            spec.get(ChipKeys.CORES_PER_TILE),
            spec.get(ChipKeys.TORUS),
            spec.get(ChipKeys.BOARD_WIDTH),
            spec.get(ChipKeys.BOARD_HEIGHT));
    CoreLayout cores = new CoreLayoutBuilder(spec, mesh).build();
    return new Chip(
        spec.get(ChipKeys.NAME),
        spec.get(ChipKeys.DESCRIPTION),
        mesh,
        cores,
        spec.units(),
        words(),
        router(),
        new Links(
            spec.get(ChipKeys.LINK_BITS),
            spec.get(ChipKeys.MESSAGE_BITS),
            spec.get(ChipKeys.FLIT_CYCLES),
            spec.get(ChipKeys.CHIP_FLIT_CYCLES),
            spec.get(ChipKeys.provenance("router.provenance"))),
        new BroadcastUnit(spec.get(ChipKeys.BROADCAST_WIRING), spec.get(ChipKeys.BROADCAST_TILE)),
        datasheet(cores),
        spec);
  }

  private ChipWords words() {
    return new ChipWords(
        new ChipWords.NeuronUnit(
            new WordFormat(spec.get(ChipKeys.CURRENT_BITS), spec.get(ChipKeys.CURRENT_OVERFLOW)),
            new WordFormat(spec.get(ChipKeys.VOLTAGE_BITS), spec.get(ChipKeys.VOLTAGE_OVERFLOW)),
            spec.get(ChipKeys.ROUNDING)),
        new ChipWords.LearningEngine(
            word(ChipKeys.WEIGHT_BITS, ChipKeys.WEIGHT_INTEGER_BITS),
            word(ChipKeys.TRACE_BITS, ChipKeys.TRACE_INTEGER_BITS),
            word(ChipKeys.ELIGIBILITY_BITS, ChipKeys.ELIGIBILITY_INTEGER_BITS),
            word(ChipKeys.POTENTIAL_BITS, ChipKeys.POTENTIAL_INTEGER_BITS),
            spec.get(ChipKeys.SIGMOID_BITS)),
        new ChipWords.Signal(
            spec.get(ChipKeys.BROADCAST_ENABLED),
            word(ChipKeys.BROADCAST_BITS, ChipKeys.BROADCAST_INTEGER_BITS),
            spec.get(ChipKeys.BROADCAST_PERIOD),
            spec.get(ChipKeys.BROADCAST_STALENESS)));
  }

  private ScaledWord word(ChipKey<Integer> bits, ChipKey<Integer> integerBits) {
    return new ScaledWord(spec.get(bits), spec.get(integerBits));
  }

  private Router router() {
    return new Router(
        spec.get(ChipKeys.CLOCK_PICOSECONDS),
        spec.get(ChipKeys.ROUTER_BUFFER),
        spec.get(ChipKeys.ROUTER_CHANNELS),
        spec.get(ChipKeys.ROUTER_CYCLES),
        spec.get(ChipKeys.ROUTER_PLANES),
        spec.get(ChipKeys.ROUTING),
        spec.get(ChipKeys.IN_ORDER),
        spec.get(ChipKeys.MULTICAST));
  }

  private Datasheet datasheet(CoreLayout cores) {
    return new Datasheet(
        cores.kinds().stream().map(this::prices).toList(),
        spec.get(ChipKeys.BARRIER),
        spec.get(ChipKeys.provenance("barrier.provenance")),
        spec.get(ChipKeys.STATIC_MICROWATTS),
        spec.get(ChipKeys.provenance("static_power.provenance")));
  }

  private Map<String, Price> prices(CoreKind kind) {
    Map<String, Price> prices = new LinkedHashMap<>();
    for (String name : spec.priceNames()) {
      String section = ChipKeys.PRICES + name;
      prices.put(
          name,
          new Price(
              spec.get(kind.name(), ChipKeys.amount(section + ".energy_pj")),
              spec.get(kind.name(), ChipKeys.amount(section + ".time_ns")),
              spec.get(kind.name(), ChipKeys.provenance(section + ".provenance")),
              spec.get(kind.name(), ChipKeys.note(section + ".source"))));
    }
    return prices;
  }
}
