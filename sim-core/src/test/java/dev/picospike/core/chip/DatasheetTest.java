package dev.picospike.core.chip;

import static dev.picospike.core.chip.Operation.HOP_CHIP;
import static dev.picospike.core.chip.Operation.HOP_EAST;
import static dev.picospike.core.chip.Operation.NEURON_UPDATE;
import static dev.picospike.core.chip.Operation.SYNAPSE_DENSE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.picospike.core.InputException;
import dev.picospike.core.Origin;
import dev.picospike.estimators.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatasheetTest {
  private static final Datasheet LOIHI = TestChips.loihi().datasheet();

  private static Chip physical(String... settings) {
    return TestChips.loihi(
        Stream.concat(Stream.of("technology.scaling=physical"), Stream.of(settings))
            .toArray(String[]::new));
  }

  private static Datasheet sheet(String... settings) {
    return physical(settings).datasheet();
  }

  private static List<Object> figures(Datasheet sheet) {
    List<Object> figures = new ArrayList<>(List.of(sheet.barrier(), sheet.staticPower()));
    Stream.of(Operation.values()).map(sheet::price).forEach(figures::add);
    return figures;
  }

  private static double picojoules(Datasheet sheet, Operation operation) {
    return sheet.price(operation).energyFemtojoules() / 1e3;
  }

  @Test
  void atLoihisDesignPhysicalScalingGivesLoihisFigures() {
    assertThat(figures(sheet())).isEqualTo(figures(LOIHI));
    assertThat(sheet().areaMm2().total()).isEqualTo(60);
    assertThat(sheet().areaMm2().memory()).isEqualTo(42);
    assertThat(physical().router()).isEqualTo(TestChips.loihi().router());
    assertThat(physical().warnings()).isEmpty();
    for (WeightWord word : List.of(WeightWord.of(8), WeightWord.CORE, WeightWord.LEARNING)) {
      for (Operation operation : List.of(SYNAPSE_DENSE, Operation.WEIGHT_UPDATE)) {
        assertThat(sheet().price(operation, "", 0, word)).isEqualTo(LOIHI.price(operation));
      }
    }
  }

  @Test
  void aPriceIsTheGeometricMeanOfItsTwoAnswers() {
    Datasheet large = sheet("core.synapse_bytes=1048576");
    double explained = modelled(sheet());
    double grows = 35.5 * modelled(large) / explained;
    double stays = 35.5 + modelled(large) - explained;
    Price price = large.price(SYNAPSE_DENSE);
    assertThat(price.highFemtojoules() / 1e3).isCloseTo(grows, within(1e-3));
    assertThat(price.lowFemtojoules() / 1e3).isCloseTo(stays, within(1e-3));
    assertThat(price.energyFemtojoules() / 1e3).isCloseTo(Math.sqrt(grows * stays), within(1e-3));
    assertThat(price.provenance()).isEqualTo(Provenance.DERIVED);
    assertThat(large.price(Operation.KERNEL_PRODUCT).provenance()).isEqualTo(Provenance.ASSUMED);
  }

  private static double modelled(Datasheet sheet) {
    return sheet.terms(SYNAPSE_DENSE, 0).stream()
        .map(Datasheet.Term::estimate)
        .mapToDouble(Estimate::energyPicojoules)
        .sum();
  }

  @ParameterizedTest
  @CsvSource({
    "core.synapse_bytes=262144, SYNAPSE_DENSE, NEURON_UPDATE",
    "core.weight_bits=16, SYNAPSE_SPARSE, SPIKE",
    "core.neurons=2048, NEURON_ACCESS, FILTER_UPDATE",
    "core.max_delay=127, SYNAPSE_CONVOLUTION, NEURON_UPDATE",
    "core.axons_out=16384, MESSAGE_OUT, SYNAPSE_DENSE",
    "neuron.voltage_bits=30, NEURON_UPDATE, SYNAPSE_DENSE",
    "neuron.current_bits=30, SYNAPSE_DENSE, SIGMOID",
    "router.buffer=64, HOP_EAST, SYNAPSE_DENSE",
    "router.vcs=2, HOP_NORTH, SPIKE",
    "router.link_bits=64, HOP_CHIP, SPIKE",
    "router.message_bits=64, IO_MESSAGE, SPIKE",
    "mesh.torus=true, HOP_SOUTH, SPIKE",
    "mesh.width=16, BROADCAST_WIRE_BIT, HOP_EAST",
    "learning.sigmoid_bits=14, SIGMOID, WEIGHT_UPDATE",
    "learning.potential_bits=30, KERNEL_PRODUCT, TRACE_UPDATE",
    "broadcast.bits=32, BROADCAST_ADD, SYNAPSE_DENSE"
  })
  void aLargerPartRaisesItsOwnPricesAndNoOthers(String setting, Operation moved, Operation kept) {
    assertThat(picojoules(sheet(setting), moved)).isGreaterThan(picojoules(LOIHI, moved));
    assertThat(sheet(setting).price(kept)).isEqualTo(LOIHI.price(kept));
  }

  @Test
  void narrowerWordsCostLess() {
    long last = 0;
    for (int bits = 1; bits <= 8; bits++) {
      long price = sheet().price(SYNAPSE_DENSE, "", 0, WeightWord.of(bits)).energyFemtojoules();
      assertThat(price).isGreaterThan(last);
      last = price;
    }
    Datasheet narrow = sheet("learning.weight_bits=8", "learning.trace_bits=8");
    assertThat(narrow.price(SYNAPSE_DENSE, "", 0, WeightWord.LEARNING).energyFemtojoules())
        .isLessThan(35_500);
    assertThat(picojoules(narrow, Operation.FILTER_UPDATE)).isLessThan(21.6);
    assertThat(picojoules(narrow, Operation.WEIGHT_UPDATE)).isLessThan(120);
    // Loihi's rule has words of its own.
    assertThat(narrow.price(Operation.WEIGHT_UPDATE, "", 0, WeightWord.CORE))
        .isEqualTo(LOIHI.price(Operation.WEIGHT_UPDATE));
  }

  @Test
  void aLinkIsAsLongAsItsTileIsWide() {
    assertThat(LOIHI.linkMm()).isCloseTo(Math.sqrt(60.0 / 32), within(1e-9));
    Datasheet large = sheet("core.synapse_bytes=1048576");
    assertThat(large.linkMm())
        .isCloseTo(Math.sqrt(large.areaMm2().total() / 32), withinPercentage(0.5));
    assertThat(large.price(HOP_EAST).timePicoseconds()).isGreaterThan(4100);
    assertThat(picojoules(large, HOP_EAST)).isGreaterThan(3);
  }

  @Test
  void theSupplyMovesAllButThePads() {
    Chip chip = physical("technology.volts=0.6");
    Datasheet low = chip.datasheet();
    double slower = (0.6 / Math.pow(0.14, 1.3)) / (0.75 / Math.pow(0.29, 1.3));
    for (Operation operation : Operation.values()) {
      Price price = low.price(operation);
      Price given = LOIHI.price(operation);
      assertThat((double) price.energyFemtojoules())
          .isCloseTo(given.energyFemtojoules() * (operation == HOP_CHIP ? 1 : 0.64), within(1.0));
      assertThat((double) price.timePicoseconds())
          .isCloseTo(given.timePicoseconds() * (operation == HOP_CHIP ? 1 : slower), within(1.0));
      assertThat(price.highFemtojoules() - price.lowFemtojoules()).isLessThanOrEqualTo(1);
    }
    assertThat((double) low.barrier().picoseconds(1)).isCloseTo(600_000 * slower, within(1.0));
    assertThat((double) chip.router().cyclePicoseconds()).isCloseTo(100 * slower, within(0.5));
    assertThat(low.staticPower().milliwatts())
        .isCloseTo(LOIHI.staticPower().milliwatts() * 0.512, within(1e-3));
    assertThat(low.areaMm2()).isEqualTo(LOIHI.areaMm2());
  }

  @Test
  void moreOfAResourceNeverTakesLessAreaOrStaticPower() {
    for (String key : ReferenceDesign.sizes(physical().settings())) {
      if (!physical().settings().get(key).matches("\\d+")) {
        continue;
      }
      List<Datasheet> sheets = new ArrayList<>();
      for (long value = 1; value < 1 << 24; value += (value + 1) / 2) {
        try {
          sheets.add(sheet(key + "=" + value));
        } catch (InputException outsideTheKeysRange) {
          assertThat(outsideTheKeysRange).hasMessageContaining(key);
        }
      }
      assertThat(sheets).as(key).hasSizeGreaterThan(4);
      assertThat(sheets.stream().map(sheet -> sheet.areaMm2().total()).toList()).as(key).isSorted();
      if (!key.equals("technology.node_nm")) {
        assertThat(sheets.stream().map(sheet -> sheet.staticPower().microwatts()).toList())
            .as(key)
            .isSorted();
      }
    }
  }

  @Test
  void unusedCoresLeakUnlessTheyAreGated() {
    long[] half = {64};
    assertThat(sheet().staticPower(1, half)).isEqualTo(LOIHI.staticPower());
    StaticPower gated = sheet("technology.gate_unused_cores=true").staticPower(1, half);
    PartTotals all = LOIHI.staticPower().milliwattsByPart();
    assertThat(gated.milliwattsByPart().memory()).isCloseTo(all.memory() / 2, within(1e-6));
    assertThat(gated.milliwattsByPart().logic()).isCloseTo(all.logic() / 2, within(1e-6));
    assertThat(gated.milliwattsByPart().network()).isEqualTo(all.network());
    assertThat(gated.provenance()).isEqualTo(Provenance.DERIVED);
  }

  @Test
  void aResizedMeshIsScaledOrElseMarkedAsAssumed() {
    assertThat(sheet("mesh.width=128").staticPower().milliwatts())
        .isCloseTo(16 * LOIHI.staticPower().milliwatts(), withinPercentage(0.1));
    Chip fixed = TestChips.loihi("mesh.width=128");
    assertThat(fixed.datasheet().staticPower().microwatts())
        .isEqualTo(LOIHI.staticPower().microwatts());
    assertThat(fixed.datasheet().staticPower().provenance()).isEqualTo(Provenance.ASSUMED);
    assertThat(fixed.warnings())
        .map(ChipWarning::text)
        .singleElement()
        .asString()
        .contains("static power", "loihi-like");
    Chip stated =
        TestChips.loihi(
            "mesh.width=128", "static_power.milliwatts=900", "static_power.provenance=measured");
    assertThat(stated.datasheet().staticPower().provenance()).isEqualTo(Provenance.MEASURED);
    assertThat(stated.warnings()).isEmpty();
  }

  @Test
  void eachKindOfCoreHasItsOwnPricesAreaAndLeakage() {
    Datasheet mixed =
        sheet(
            "core.learns=false",
            "kinds.big.tiles=0..7",
            "kinds.big.learns=true",
            "kinds.big.synapse_bytes=524288");
    Datasheet plain = sheet("core.learns=false");
    Datasheet big = sheet("core.synapse_bytes=524288");
    assertThat(mixed.price(SYNAPSE_DENSE, "", 0)).isEqualTo(plain.price(SYNAPSE_DENSE));
    assertThat(mixed.price(SYNAPSE_DENSE, "", 1)).isEqualTo(big.price(SYNAPSE_DENSE));
    assertThat(plain.areaMm2().total()).isLessThan(60);
    assertThat(mixed.areaMm2().memory())
        .isCloseTo(0.75 * plain.areaMm2().memory() + 0.25 * big.areaMm2().memory(), within(1e-6));
    assertThat(mixed.staticPower().milliwatts())
        .isCloseTo(
            0.75 * plain.staticPower().milliwatts() + 0.25 * big.staticPower().milliwatts(),
            withinPercentage(0.01));
    assertThat(mixed.parts().stream().mapToDouble(Datasheet.PartLine::areaMm2).sum())
        .isCloseTo(mixed.areaMm2().total(), within(1e-6));
  }

  @Test
  void fixedPricesStayAndOneWarningNamesEveryKeyThatTheyHide() {
    Chip chip = TestChips.loihi("core.synapse_bytes=1048576", "router.buffer=64");
    assertThat(figures(chip.datasheet())).isEqualTo(figures(LOIHI));
    assertThat(chip.datasheet().areaMm2().total()).isGreaterThan(200);
    assertThat(chip.warnings())
        .map(ChipWarning::text)
        .singleElement()
        .asString()
        .contains("core.synapse_bytes, router.buffer", "loihi-like");
    assertThat(
            TestChips.loihi("router.buffer=16", "router.flit_cycles=20", "board.width=2")
                .warnings())
        .isEmpty();
    assertThat(chip.with("router.buffer", "16", Origin.NONE).warnings().get(0).text())
        .doesNotContain("router.buffer");
  }

  @Test
  void aChipCanBeItsOwnReference() {
    Chip own =
        physical(
            "core.neurons=256",
            "technology.node_nm=28",
            "die.area_mm2=10",
            "technology.reference=self");
    assertThat(own.settings())
        .containsEntry("technology.reference", "core.neurons=256; technology.node_nm=28");
    assertThat(own.datasheet().price(SYNAPSE_DENSE)).isEqualTo(LOIHI.price(SYNAPSE_DENSE));
    assertThat(own.datasheet().areaMm2().total()).isEqualTo(10);
    assertThat(picojoules(own.with("core.neurons", "1024", Origin.NONE).datasheet(), SYNAPSE_DENSE))
        .isGreaterThan(35.5);
  }

  @Test
  void otherWorkIsPricedByTheOperationMostLikeIt() {
    for (Datasheet sheet : List.of(LOIHI, sheet("core.neurons=256"))) {
      Actions update = sheet.actions(NEURON_UPDATE, 0, WeightWord.CORE);
      Price price = sheet.price(NEURON_UPDATE);
      assertThat(sheet.priceOf(update, NEURON_UPDATE, "", 0)).isEqualTo(price);
      assertThat(sheet.priceOf(update.multiplies(4, 24, 24), NEURON_UPDATE, "", 0))
          .matches(more -> more.energyFemtojoules() > price.energyFemtojoules())
          .matches(more -> more.timePicoseconds() > price.timePicoseconds());
    }
  }

  @Test
  void aDesignBeyondTheSourcesIsWarnedOf() {
    assertThat(physical("core.synapse_bytes=8388608", "technology.node_nm=7").warnings())
        .map(ChipWarning::text)
        .singleElement()
        .asString()
        .contains("7 nm is outside", "synapse memory (8192 KiB is outside");
  }

  @ParameterizedTest
  @CsvSource({
    "technology.volts=0.3, threshold of 0.46 V",
    "technology.volts=-1, threshold of 0.46 V",
    "technology.volts=750, no node in the tables can bear",
    "technology.node_nm=3, a node outside the tables",
    "technology.node_nm=250, a node outside the tables",
    "core.synapse_bytes=unlimited, it has no size",
    "technology.reference=loihi, no KEY=VALUE",
    "technology.reference=router.routing=xy, sets the size of no part",
    "technology.reference=core.neurons=unlimited, no real design",
    "die.area_mm2=0, die.area_mm2"
  })
  void badInputGetsItsCause(String setting, String cause) {
    assertThatThrownBy(() -> physical(setting))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
