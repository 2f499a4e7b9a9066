package dev.picospike.core.mapping;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.chip.CoreKind;
import dev.picospike.core.chip.CoreLayout;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Projection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Which kinds of core can take each population, and in what order the populations choose.
 *
 * @param kinds by population, with the kind to try first in front
 * @param order those with the fewest cores to choose from come first
 */
record KindChoice(List<List<CoreKind>> kinds, int[] order) {
  static KindChoice of(NetworkSpec network, CoreLayout layout, Map<CoreKind, CoreFiller> fillers) {
    List<List<CoreKind>> kinds =
        IntStream.range(0, network.populations().size())
            .mapToObj(population -> suited(network, population, layout.kindsInUse(), fillers))
            .toList();
    int[] order =
        IntStream.range(0, kinds.size())
            .boxed()
            .sorted(
                Comparator.comparingInt(
                    population ->
                        kinds.get(population).stream().mapToInt(layout::countPerChip).sum()))
            .mapToInt(Integer::intValue)
            .toArray();
    return new KindChoice(kinds, order);
  }

  /** Where no kind has all that is asked, the nearest remain, and {@link FitCheck} says why. */
  private static List<CoreKind> suited(
      NetworkSpec network, int population, List<CoreKind> all, Map<CoreKind, CoreFiller> fillers) {
    List<CoreKind> kinds = narrow(all, kind -> kind.learns() || !network.learns(population));
    for (Projection projection : network.into(population)) {
      kinds = narrow(kinds, kind -> FitCheck.holdsDelays(kind, projection));
      kinds = narrow(kinds, kind -> FitCheck.holdsWeights(kind, projection));
    }
    int size = network.populations().get(population).size();
    kinds =
        narrow(kinds, kind -> holdsEachNeuron(requireNonNull(fillers.get(kind)), population, size));
    // A learning engine is kept for those who need one, while other cores last.
    return kinds.stream().sorted(Comparator.comparing(CoreKind::learns)).toList();
  }

  private static List<CoreKind> narrow(List<CoreKind> kinds, Predicate<CoreKind> test) {
    List<CoreKind> passed = kinds.size() == 1 ? kinds : kinds.stream().filter(test).toList();
    return passed.isEmpty() ? kinds : passed;
  }

  private static boolean holdsEachNeuron(CoreFiller filler, int population, int size) {
    boolean holds = true;
    for (int neuron = 0; holds && neuron < size; neuron++) {
      filler.begin();
      filler.add(population, neuron, 0);
      holds = filler.exceeded() == null;
    }
    filler.forget(population);
    return holds;
  }
}
