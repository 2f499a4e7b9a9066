package dev.picospike.studies.run;

import static dev.picospike.studies.Harness.delayedXor;
import static dev.picospike.studies.Harness.refuse;
import static dev.picospike.studies.Harness.succeed;
import static dev.picospike.studies.Harness.summary;
import static dev.picospike.testing.TestFiles.example;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.Effect;
import dev.picospike.studies.fixtures.RandomNetworks;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayTest {
  @TempDir Path out;

  private static String costOnlyValue(String key, String now, Random random) {
    List<String> choices =
        key.endsWith("_pj") || key.endsWith("_ns") || key.endsWith("milliwatts")
            ? List.of("0", "1.5", "40")
            : switch (key) {
              case "mesh.width", "mesh.height" -> List.of("5", "9");
              case "mesh.cores_per_tile" -> List.of("4", "6");
              case "core.neurons" -> List.of("7", "64");
              case "board.width", "board.height", "router.planes", "broadcast.tile" ->
                  List.of("1", "2");
              case "router.vcs", "router.cycles", "router.flit_cycles", "router.chip_flit_cycles" ->
                  List.of("3", "5");
              case "router.multicast", "mesh.torus", "router.in_order" -> List.of("true", "false");
              case "technology.scaling" -> List.of("fixed", "physical");
              case "technology.reference" -> List.of("self", "core.neurons=256");
              case "technology.volts" -> List.of("0.7", "0.9");
              case "technology.node_nm" -> List.of("14", "22");
              case "router.routing" -> List.of("xy");
              case "broadcast.wiring" -> List.of("tree", "wire");
              case "core.synapse_bytes", "core.axons_in", "core.axons_out" ->
                  List.of("4000", "20000");
              default ->
                  now.matches("true|false") ? List.of("true", "false") : List.of("64", "128");
            };
    return choices.get(random.nextInt(choices.size()));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
  void aReplayEqualsAFreshRunForEveryKeyThatItAccepts(int seed) {
    Random random = new Random(seed);
    List<Object> workload =
        seed % 3 == 0
            ? delayedXor()
            : seed == 1
                ? List.of(
                    example("reward-stdp/network.yaml"),
                    "--input",
                    example("reward-stdp/input.csv"),
                    "--reward",
                    example("reward-stdp/reward.csv"))
                : List.of(write(out.resolve("n.yaml"), RandomNetworks.yaml(random)));
    Chip chip = RandomNetworks.chip(List.of());
    Set<String> behaviour = chip.settingsAffecting(Effect.BEHAVIOUR).keySet();
    List<String> changes =
        chip.settingsAffecting(Effect.PLACEMENT, Effect.COST).keySet().stream()
            .filter(key -> !behaviour.contains(key) && !key.matches("units.*|core.learns"))
            .filter(key -> key.equals("router.vcs") || random.nextInt(4) > 0)
            .map(key -> "--set " + key + "=" + costOnlyValue(key, chip.settings().get(key), random))
            .toList();
    List<Object> other =
        List.of(
            changes,
            "--mapping auto --record spikes --timing",
            seed % 2 == 0 ? "cycle" : "analytic");
    succeed("run", workload, "--steps 30 --seed", seed, "--trace", out.resolve("trace"));
    JsonNode fresh = summary(out.resolve("a"), "run", workload, "--steps 30 --seed", seed, other);
    write(out.resolve("n.yaml"), "The trace holds its own copy.");
    JsonNode replayed = summary(out.resolve("b"), "replay", out.resolve("trace"), other);
    Stream.of("counts", "energy_pj", "chip_time_ns", "time_ns", "cores_used", "seed")
        .forEach(field -> assertThat(replayed.get(field)).as(field).isEqualTo(fresh.get(field)));
    Stream.of("spikes.csv", "cores.csv")
        .forEach(
            file ->
                assertThat(out.resolve("b/" + file))
                    .hasSameBinaryContentAs(out.resolve("a/" + file)));
  }

  @Test
  void aChipWithOtherArithmeticIsRefused() {
    Path trace = out.resolve("trace");
    succeed("run", delayedXor(), "--steps 20 --trace", trace);
    Stream.of("neuron.rounding=floor", "learning.weight_bits=8", "broadcast.staleness=1")
        .forEach(
            setting ->
                assertThat(refuse("replay", trace, "--set", setting))
                    .contains(setting.split("=")[0], "other spikes"));
    assertThat(succeed("replay", trace, "--chip loihi-datasheet").out()).contains("20 steps");
    assertThat(refuse("replay", example("stdp/input.csv"))).contains("not a Picospike trace");
  }
}
