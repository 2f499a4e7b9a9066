package dev.picospike.studies.setup;

import dev.picospike.core.Names;
import dev.picospike.core.chip.BehaviourScope;
import dev.picospike.core.chip.BufferPosition;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.CoreKind;
import dev.picospike.core.chip.Effect;
import dev.picospike.core.chip.NamedUnits;
import dev.picospike.core.cost.Footprints;
import dev.picospike.core.glm.GlmModel;
import dev.picospike.core.mapping.Placer;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.formats.NetworkSource;
import dev.picospike.formats.quantise.Rounded;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.job.Job;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A network as a chip sees it.
 *
 * @param key all that its neurons and synapses depend on, to remember results by
 */
public record LoadedNetwork(
    NetworkSource source, Rounded rounded, List<Object> key, MappingChoice mapping) {
  public NetworkSpec network() {
    return rounded.network();
  }

  /** Returns how its real numbers were rounded, or null if it had none. */
  public Node.@Nullable Mapping quantisation() {
    return rounded.report();
  }

  /** Places the network and works out its footprints, once for all chips that lay it out alike. */
  public Footprints footprints(Chip chip, Job job) {
    Supplier<Footprints> build =
        () -> Footprints.of(network(), chip, Placer.place(network(), chip));
    if (!job.memo().remembers()) {
      return build.get();
    }
    return job.memo().get(Footprints.class, layoutKey(chip), build);
  }

  /** Returns all that its footprints on a chip depend on, to remember results by. */
  public List<Object> layoutKey(Chip chip) {
    return List.of(key, mapping, chip.settingsAffecting(Effect.PLACEMENT));
  }

  /** Returns all of a chip that decides which spikes this network fires. */
  public Map<String, String> behaviourOn(Chip chip) {

    Set<BehaviourScope> scopes = EnumSet.of(BehaviourScope.EVERY_NETWORK);
    if (network().populationsWhere(GlmModel.class::isInstance).length > 0) {
      scopes.add(BehaviourScope.LEARNING_WORDS);
    }
    if (IntStream.range(0, network().populations().size()).anyMatch(network()::listens)) {
      scopes.add(BehaviourScope.LEARNING_SIGNAL);
    }
    Map<String, String> behaviour = chip.behaviourSettings(scopes);
    // Two chips may name an imported group's model differently, so the models are compared instead.
    behaviour.put(
        "neuron models",
        network().populations().stream()
            .map(population -> population.model().getClass().getSimpleName().replace("Model", ""))
            .collect(Collectors.joining(" ")));
    behaviour.put(
        "delays",
        network().projections().stream()
            .map(Projection::connectivity)
            .map(synapses -> synapses.minDelay() + ".." + synapses.maxDelay())
            .collect(Collectors.joining(" ")));
    behaviour.put("dendrites and noise", unitsThatShapeSpikes(chip).toString());
    return behaviour;
  }

  /** Names what the units of imported neurons do, beyond adding up their input. */
  private Set<String> unitsThatShapeSpikes(Chip chip) {
    Set<String> effects = new TreeSet<>();
    for (Population population : network().populations()) {
      for (CoreKind kind :
          population.dendriteUnits().get(0).isEmpty()
              ? List.<CoreKind>of()
              : chip.cores().kindsInUse()) {
        NamedUnits units = kind.units();
        effects.add(Names.of(units.buffer()));
        population.dendriteUnits().stream()
            .distinct()
            .map(units.dendriteModels()::get)
            .filter(Objects::nonNull)
            .forEach(effects::add);
        population.somaUnits().stream()
            .distinct()
            .map(units.noiseFiles()::get)
            .filter(Objects::nonNull)
            .forEach(noise -> effects.add(noise.toString()));
      }
    }
    effects.removeAll(Set.of(Names.of(BufferPosition.BEFORE_SOMA), "accumulator"));
    return effects;
  }
}
