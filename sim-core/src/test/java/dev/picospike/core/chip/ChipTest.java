package dev.picospike.core.chip;

import static dev.picospike.core.chip.TestChips.loihi;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.picospike.core.InputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChipTest {
  @Test
  void keysBecomeParts() {
    Chip chip = loihi("router.link_bits=10", "core.axons_out=unlimited", "broadcast.period=3");
    assertThat(chip.mesh().coresPerChip()).isEqualTo(128);
    assertThat(chip.links().flitsPerMessage()).isEqualTo(4);
    assertThat(chip.cores().defaultKind().axons())
        .isEqualTo(new CoreKind.AxonTables(4096, CoreKind.UNLIMITED));
    assertThat(chip.words().signal().periodSteps()).isEqualTo(3);
    assertThat(chip.datasheet().price(Operation.SPIKE).energyFemtojoules()).isEqualTo(69_300);
  }

  @Test
  void onlyNamesAndNotesAffectNothing() {
    Chip chip = loihi();
    Set<String> idle = new HashSet<>(chip.settings().keySet());
    idle.removeAll(chip.settingsAffecting(Effect.values()).keySet());
    assertThat(idle)
        .isNotEmpty()
        .allMatch(key -> key.matches("name|description|.*\\.(source|provenance)"));
  }

  @Test
  void aKeyChangesTheWordsOnlyIfItDeclaresBehaviour() {
    Chip chip = loihi();
    Set<String> behaviour = chip.settingsAffecting(Effect.BEHAVIOUR).keySet();
    List<String> moved = new ArrayList<>();
    chip.settings()
        .forEach(
            (key, text) -> {
              if (text.matches("[1-9]\\d*")
                  && !loihi(key + "=" + (Long.parseLong(text) + (text.length() == 1 ? 1 : -1)))
                      .words()
                      .equals(chip.words())) {
                moved.add(key);
              }
            });
    assertThat(moved).contains("neuron.voltage_bits", "learning.trace_bits", "broadcast.bits");
    assertThat(behaviour).containsAll(moved).doesNotContain("mesh.width", "broadcast.wiring");
  }

  @Test
  void aPartThatIsNotInUseChangesNoSpike() {
    Set<BehaviourScope> plain = Set.of(BehaviourScope.EVERY_NETWORK);
    assertThat(loihi("broadcast.bits=4", "learning.trace_bits=9").behaviourSettings(plain))
        .isEqualTo(loihi().behaviourSettings(plain))
        .isNotEqualTo(loihi("neuron.rounding=floor").behaviourSettings(plain));
  }

  @Test
  void aKindInheritsWhatItDoesNotSay() {
    Chip chip =
        loihi(
            "board.width=2",
            "core.learns=false",
            "kinds.big.tiles=1, 3..4",
            "kinds.big.cores=2",
            "kinds.big.learns=true",
            "kinds.big.neurons=64",
            "kinds.big.prices.spike.energy_pj=100");
    CoreKind big = chip.cores().kinds().get(1);
    assertThat(IntStream.range(0, 256).filter(core -> chip.cores().kindOf(core).equals(big)))
        .containsExactly(6, 14, 18, 134, 142, 146);
    assertThat(big.neurons()).isEqualTo(64);
    assertThat(big.synapseMemory()).isEqualTo(chip.cores().defaultKind().synapseMemory());
    assertThat(chip.cores().countPerChip(chip.cores().defaultKind())).isEqualTo(125);
    assertThat(chip.datasheet().price(Operation.SPIKE, "", 1))
        .isEqualTo(new Price(100_000, 30_000, Provenance.ASSUMED, "set by the user"));
    assertThat(chip.datasheet().price(Operation.SPIKE).provenance()).isEqualTo(Provenance.MEASURED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "kinds.a.neurons=4 | no tile uses the kind of core 'a'",
        "kinds.a.tiles= | no tile uses the kind of core 'a'",
        "kinds.a.tiles=32 | names tile 32, and a chip has tiles 0 to 31",
        "kinds.a.tiles=0 kinds.a.cores=4 | names core 4, and a tile has cores 0 to 3",
        "kinds.a.tiles=3..1 | runs backwards",
        "kinds.a.tiles=0..2 kinds.b.tiles=2 | core 2.0 is of two kinds, 'a' and 'b'",
        "kinds.core.tiles=0 | cannot be called 'core'",
        "kinds.a.tiles=0 kinds.a.prices.hop_chip.energy_pj=1 | has no key",
        "kinds.a.tiles=0 kinds.a.voltage_bits=8 | has no key"
      })
  void aFaultyKindGetsItsCause(String settings, String cause) {
    assertThatThrownBy(() -> loihi(settings.split(" ")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
