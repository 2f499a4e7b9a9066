package dev.picospike.studies.run;

import dev.picospike.core.Numbers;
import dev.picospike.core.chip.BehaviourScope;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.Effect;
import dev.picospike.core.cost.Footprints;
import dev.picospike.core.glm.GlmModel;
import dev.picospike.core.mapping.Placer;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.formats.NetworkSource;
import dev.picospike.formats.network.MappingFormat;
import dev.picospike.formats.nir.NirOptions;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Job;
import dev.picospike.studies.command.Option;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The options of every command that reads a network. */
public final class NetworkOptions {
  public static final Option NETWORK =
      Option.of(
          "network",
          Option.Kind.POSITIONAL,
          "NETWORK",
          "A Picospike network, a SANA-FE network (YAML or .net) or a NIR graph.");
  public static final Option TIME_STEP =
      Option.value("dt", "SECONDS", "", "The time step of a NIR graph, in the graph's own unit.");
  public static final Option RESET =
      Option.value(
              "reset",
              "KIND",
              "",
              "A NIR graph's reset: zero (to v_reset; the default) or subtract.")
          .among(NirOptions.Reset.values());
  public static final Option MAPPING =
      Option.value(
          "mapping",
          "auto|FILE",
          "",
          "Replace the network's own mapping: in order, or from a file.");
  public static final Option INPUT =
      Option.value(
          "input", "FILE", "", "Input spikes (step,population,neuron), or an event recording.");
  public static final Option BIN =
      Option.value("bin", "SECONDS", "", "How much of an event recording goes into one step.");

  static final String AUTO = "auto";

  private NetworkOptions() {}

  /** A network as a chip sees it. */
  public record Loaded(
      NetworkSpec network, Node.@Nullable Mapping quantisation, List<Object> key) {}

  public static Loaded load(Arguments arguments, Chip chip, Job job) {
    List<String> file = arguments.texts(NETWORK, TIME_STEP, RESET);
    List<Object> key =
        List.of(
            file, List.copyOf(chip.units().somaModels().entrySet()), chip.units().defaultModel());
    Loaded loaded =
        job.memo()
            .get(
                Loaded.class,
                key,
                () -> {
                  NirOptions nir =
                      new NirOptions(
                          arguments.has(TIME_STEP) ? timeStep(arguments) : null,
                          arguments.has(RESET)
                              ? arguments.choice(RESET, NirOptions.Reset.class)
                              : null);
                  NetworkSource source =
                      job.memo()
                          .get(
                              NetworkSource.class,
                              file,
                              () ->
                                  NetworkSource.read(
                                      arguments.path(NETWORK),
                                      nir,
                                      arguments.origin(NETWORK),
                                      job.files()));
                  return new Loaded(source.on(chip), source.quantisation(), key);
                });
    loaded.network().wideWeightWarnings(chip).forEach(job.files()::note);
    return new Loaded(remapped(loaded.network(), arguments, job), loaded.quantisation(), key);
  }

  static NetworkSpec remapped(NetworkSpec network, Arguments arguments, Job job) {
    if (!arguments.has(MAPPING)) {
      return network;
    }
    return network.withMapping(
        arguments.text(MAPPING).equals(AUTO)
            ? List.of()
            : MappingFormat.readFile(
                arguments.path(MAPPING), arguments.origin(MAPPING), network, job.files()));
  }

  static double timeStep(Arguments arguments) {
    return arguments.real(TIME_STEP, 1e-15, 1e9);
  }

  public static @Nullable BigDecimal bin(Arguments arguments) {
    if (!arguments.has(BIN)) {
      return null;
    }
    arguments.real(BIN, 1e-12, 1e6);
    return Numbers.decimal(arguments.text(BIN), "--bin", arguments.origin(BIN));
  }

  /** Places a network and works out its footprints, once for all chips that lay it out alike. */
  public static Footprints footprints(Loaded loaded, Arguments arguments, Chip chip, Job job) {
    Supplier<Footprints> build =
        () -> Footprints.of(loaded.network(), chip, Placer.place(loaded.network(), chip));
    if (!job.memo().remembers()) {
      return build.get();
    }
    Map<String, String> layout = chip.settingsAffecting(Effect.PLACEMENT);
    return job.memo()
        .get(Footprints.class, List.of(loaded.key(), arguments.text(MAPPING), layout), build);
  }

  /** Returns all of a chip that decides which spikes a network fires. */
  public static Map<String, String> behaviour(NetworkSpec network, Chip chip) {
    Set<BehaviourScope> scopes = EnumSet.of(BehaviourScope.EVERY_NETWORK);
    if (network.populationsWhere(GlmModel.class::isInstance).length > 0) {
      scopes.add(BehaviourScope.LEARNING_WORDS);
    }
    if (IntStream.range(0, network.populations().size()).anyMatch(network::listens)) {
      scopes.add(BehaviourScope.LEARNING_SIGNAL);
    }
    Map<String, String> behaviour = chip.behaviourSettings(scopes);
    // Two chips may name an imported group's model differently, so the models are compared instead.
    behaviour.put(
        "neuron models",
        network.populations().stream()
            .map(population -> population.model().getClass().getSimpleName().replace("Model", ""))
            .collect(Collectors.joining(" ")));
    return behaviour;
  }
}
