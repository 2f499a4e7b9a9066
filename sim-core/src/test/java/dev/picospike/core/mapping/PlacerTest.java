package dev.picospike.core.mapping;

import static dev.picospike.core.chip.TestChips.loihi;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.picospike.core.Origin;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.network.CoreAssignment;
import dev.picospike.core.network.DenseConnectivity;
import dev.picospike.core.network.IntegerSynapses;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.NeuronModel;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.core.network.WeightEncoding;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PlacerTest {
  private static final NeuronModel PLAIN = new NeuronModel() {};
  private static final NeuronModel PLASTIC =
      new NeuronModel() {
        @Override
        public boolean isPlastic(LearningSettings learning) {
          return true;
        }
      };

  /** Six cores of ten neurons, of which only the last learns. */
  private static final Chip ONE_LEARNER =
      loihi(
          "mesh.width=3",
          "mesh.height=1",
          "mesh.cores_per_tile=2",
          "core.neurons=10",
          "core.learns=false",
          "kinds.learner.tiles=2",
          "kinds.learner.cores=1",
          "kinds.learner.learns=true");

  private static Population population(String name, int size, NeuronModel model) {
    return Population.of(name, size, null, model, false, Origin.NONE);
  }

  private static Projection dense(int from, int sources, int to, int targets, int delay) {
    return new Projection(
        "p" + from + to,
        from,
        to,
        new DenseConnectivity(sources, targets, delay),
        IntegerSynapses.fixed(index -> 1, new WeightEncoding.Exact(-128, 127), 0),
        Origin.NONE);
  }

  private static NetworkSpec network(List<Projection> projections, Population... populations) {
    return new NetworkSpec(
        List.of(populations), projections, LearningSettings.NONE, List.of(), Map.of(), Origin.NONE);
  }

  private static List<Integer> cores(NetworkSpec network, Chip chip, int population) {
    int[] offsets = network.offsets();
    return Arrays.stream(
            Placer.place(network, chip).coreOf(), offsets[population], offsets[population + 1])
        .distinct()
        .boxed()
        .toList();
  }

  @Test
  void coresFillInOrderUpToTheirMemory() {
    // Each neuron of b stores 100 weights of a byte.
    NetworkSpec network =
        network(
            List.of(dense(0, 100, 1, 25, 0)),
            population("a", 100, PLAIN),
            population("b", 25, PLAIN));
    Fit fit = Placer.check(network, loihi("core.synapse_bytes=1000"));
    assertThat(fit.cores())
        .extracting(usage -> usage.of(Resource.NEURONS))
        .containsExactly(110L, 10L, 5L);
    assertThat(fit.cores())
        .extracting(usage -> usage.of(Resource.SYNAPSE_MEMORY))
        .containsExactly(1000L, 1000L, 500L);
    assertThat(fit.cores()).extracting(usage -> usage.of(Resource.AXONS_IN)).containsOnly(100L);
    assertThat(fit.cores().get(0).of(Resource.AXONS_OUT)).isEqualTo(300);
  }

  @Test
  void unmappedNeuronsLeaveAMappedCoreAlone() {
    NetworkSpec network =
        network(List.of(), population("a", 30, PLAIN))
            .withMapping(List.of(new CoreAssignment(0, 0, 1, 0, 1, Origin.NONE)));
    assertThat(cores(network, loihi("core.neurons=10"), 0)).containsExactly(1, 0, 2, 3);
  }

  @Test
  void theErrorCountsTheCoresThatAreMissing() {
    assertThatThrownBy(
            () ->
                Placer.place(
                    network(List.of(), population("a", 130, PLAIN)), loihi("core.neurons=1")))
        .hasMessageContainingAll("needs 130 cores", "2 too many", "mesh.width=9");
  }

  @Test
  void onlyThoseWhoLearnTakeTheCoreThatLearns() {
    NetworkSpec network =
        network(List.of(), population("a", 25, PLAIN), population("b", 4, PLASTIC));
    assertThat(cores(network, ONE_LEARNER, 0)).containsExactly(0, 1, 2);
    assertThat(cores(network, ONE_LEARNER, 1)).containsExactly(5);
  }

  @Test
  void aFullChipStillFitsWhenTheLearnersCoreMustBeShared() {
    NetworkSpec network =
        network(List.of(), population("a", 56, PLAIN), population("b", 4, PLASTIC));
    assertThat(cores(network, ONE_LEARNER, 0)).containsExactlyInAnyOrder(0, 1, 2, 3, 4, 5);
    assertThat(cores(network, ONE_LEARNER, 1)).containsExactly(5);
  }

  @Test
  void tooFewCoresOfAKindAreNamed() {
    assertThatThrownBy(
            () -> Placer.place(network(List.of(), population("b", 25, PLASTIC)), ONE_LEARNER))
        .hasMessageContainingAll(
            "needs 3 cores of the kind 'learner'", "has 1", "kinds.learner.neurons");
  }

  @Test
  void learningNeedsALearningEngine() {
    NetworkSpec network = network(List.of(), population("b", 2, PLASTIC));
    assertThatThrownBy(() -> Placer.place(network, loihi("core.learns=false")))
        .hasMessageContaining("no core of chip 'loihi' has a learning engine");
    NetworkSpec mapped =
        network.withMapping(List.of(new CoreAssignment(0, 0, 1, 0, 0, Origin.NONE)));
    assertThatThrownBy(() -> Placer.place(mapped, ONE_LEARNER))
        .hasMessageContaining(
            "is mapped to a core of the kind 'core', which has no learning engine");
  }

  @Test
  void longDelaysAndLargeNeuronsFindTheKindThatHoldsThem() {
    Chip chip =
        loihi(
            "core.max_delay=3",
            "core.synapse_bytes=50",
            "kinds.slow.tiles=7",
            "kinds.slow.max_delay=9",
            "kinds.big.tiles=9",
            "kinds.big.synapse_bytes=200");
    NetworkSpec network =
        network(
            List.of(dense(2, 2, 1, 5, 9), dense(0, 60, 2, 2, 0)),
            population("a", 60, PLAIN),
            population("late", 5, PLAIN),
            population("wide", 2, PLAIN));
    assertThat(cores(network, chip, 1)).containsExactly(28);
    assertThat(cores(network, chip, 2)).containsExactly(36);
  }

  @Property(seed = "1", tries = 100)
  void aPlacementThatIsAcceptedKeepsEveryCoreWithinItsKind(@ForAll long seed) {
    Random random = new Random(seed);
    Population[] populations =
        IntStream.range(0, 1 + random.nextInt(5))
            .mapToObj(
                index ->
                    population(
                        "p" + index,
                        1 + random.nextInt(18),
                        random.nextInt(4) == 0 ? PLASTIC : PLAIN))
            .toArray(Population[]::new);
    NetworkSpec network = network(List.of(), populations);
    int learners =
        Arrays.stream(populations)
            .filter(one -> one.model() == PLASTIC)
            .mapToInt(Population::size)
            .sum();
    Fit fit = Placer.check(network, ONE_LEARNER);
    assertThat(fit.problems().isEmpty()).isEqualTo(learners <= 10 && network.neuronsOnChip() <= 60);
    if (fit.problems().isEmpty()) {
      assertThat(fit.cores())
          .allMatch(usage -> usage.core() < 6 && usage.of(Resource.NEURONS) <= 10);
      Arrays.stream(network.populationsWhere(model -> model == PLASTIC))
          .forEach(index -> assertThat(cores(network, ONE_LEARNER, index)).containsExactly(5));
    }
  }
}
