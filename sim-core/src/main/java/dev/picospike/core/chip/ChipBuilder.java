package dev.picospike.core.chip;

import dev.picospike.core.chip.ChipWords.ScaledWord;
import dev.picospike.estimators.Technology;
import dev.picospike.fixedpoint.WordFormat;

/**
 * Turns checked keys into the parts of a {@link Chip}. Keys that must agree, such as a word and its
 * integer bits, are compared where the part is used: a program may set them one at a time.
 */
record ChipBuilder(ChipSpec spec) {
  Chip build() {
    ChipDesign design = design();
    DatasheetBuilder figures = new DatasheetBuilder(spec, design);
    Datasheet datasheet = figures.build();
    return new Chip(
        spec.get(ChipKeys.NAME),
        spec.get(ChipKeys.DESCRIPTION),
        design.mesh(),
        design.cores(),
        spec.get(ChipKeys.CORE_SKIP_ZERO_WEIGHTS),
        spec.units(),
        design.words(),
        design.router().slowedBy(datasheet.delayFactor()),
        design.links(),
        design.broadcaster(),
        datasheet,
        figures.warnings(datasheet),
        spec);
  }

  ChipDesign design() {
    Mesh mesh =
        new Mesh(
            spec.get(ChipKeys.MESH_WIDTH),
            spec.get(ChipKeys.MESH_HEIGHT),
            spec.get(ChipKeys.CORES_PER_TILE),
            spec.get(ChipKeys.TORUS),
            spec.get(ChipKeys.BOARD_WIDTH),
            spec.get(ChipKeys.BOARD_HEIGHT));
    return new ChipDesign(
        mesh,
        new CoreLayoutBuilder(spec, mesh).build(),
        words(),
        router(),
        new Links(
            spec.get(ChipKeys.LINK_BITS),
            spec.get(ChipKeys.MESSAGE_BITS),
            spec.get(ChipKeys.FLIT_CYCLES),
            spec.get(ChipKeys.CHIP_FLIT_CYCLES),
            spec.get(ChipKeys.provenance("router.provenance"))),
        new BroadcastUnit(spec.get(ChipKeys.BROADCAST_WIRING), spec.get(ChipKeys.BROADCAST_TILE)),
        new Technology(spec.get(ChipKeys.NODE_NM), spec.get(ChipKeys.VOLTS)));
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
}
