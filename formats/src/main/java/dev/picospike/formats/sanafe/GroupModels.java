package dev.picospike.formats.sanafe;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.NamedUnits;
import dev.picospike.core.input.InputModel;
import dev.picospike.core.model.GroupFactory;
import dev.picospike.core.network.NeuronModel;
import dev.picospike.core.network.Population;
import dev.picospike.fixedpoint.Decay;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.loihi.LifModel;
import dev.picospike.loihi.MixedModel;
import dev.picospike.loihi.ResetMode;
import dev.picospike.loihi.Threshold;
import dev.picospike.loihi.TrueNorthModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives a group its neuron model. In SANA-FE that follows from the chip's soma unit. */
record GroupModels(Chip chip, StateUnits units, InputFiles files) {
  private static final String INPUT = "input";
  private static final String LIF = "leaky_integrate_fire";
  private static final String TRUENORTH = "truenorth";
  private static final Map<String, List<String>> OWN_ATTRIBUTES =
      Map.of(
          INPUT,
          List.of("spikes", "rate", "poisson"),
          LIF,
          List.of("leak_decay", "input_decay", "refractory_delay", "potential"),
          TRUENORTH,
          List.of("leak", "leak_towards_zero"));

  Population population(Group group) {
    List<String> named = group.units("soma");
    Map<String, String> somas = chip.units().somaModels();
    String unnamed = somas.isEmpty() ? "" : somas.keySet().iterator().next();
    // Naming the first unit keeps an unnamed input from being priced as an input unit.
    boolean alike =
        Stream.of("soma_hw_name", "spikes", "rate", "poisson").allMatch(group::isUniform);
    List<String> distinctUnits =
        named.stream()
            .limit(alike ? 1 : group.size)
            .map(unit -> unit.isEmpty() ? unnamed : unit)
            .toList();
    List<String> distinctModels = models(group, distinctUnits, somas);
    List<String> somaUnits =
        alike ? Collections.nCopies(group.size, distinctUnits.get(0)) : distinctUnits;
    List<String> models =
        alike ? Collections.nCopies(group.size, distinctModels.get(0)) : distinctModels;
    Set<String> kinds = new TreeSet<>(distinctModels);
    noteUnused(group, kinds);
    if ((group.attributes().contains("random_mask")
            && Arrays.stream(
                    group.wholes(
                        "random_mask", (node, what) -> node.whole(what, 0, Integer.MAX_VALUE), 0))
                .anyMatch(mask -> mask != 0))
        || (kinds.contains(LIF) && kinds.contains(TRUENORTH))) {
      throw group.origin.error(
          "group '"
              + group.name
              + "' has a random_mask, or mixes two neuron models; Picospike has no model of"
              + " either.",
          "Remove the mask, or split the group.");
    }
    BitSet isInput = new BitSet();
    for (int neuron = 0; kinds.contains(INPUT) && neuron < group.size; neuron++) {
      isInput.set(neuron, models.get(neuron).equals(INPUT));
    }
    GroupFactory neurons =
        kinds.contains(LIF)
            ? lif(group, isInput)
            : kinds.contains(TRUENORTH) ? trueNorth(group, isInput) : null;
    NeuronModel model =
        neurons == null
            ? inputs(group, isInput)
            : kinds.contains(INPUT) ? new MixedModel(neurons, inputs(group, isInput)) : neurons;
    return new Population(
        group.name,
        group.size,
        null,
        model,
        false,
        somaUnits,
        group.units("synapse"),
        group.origin);
  }

  private List<String> models(Group group, List<String> somaUnits, Map<String, String> somas) {
    List<List<Boolean>> generators =
        requireNonNull(OWN_ATTRIBUTES.get(INPUT)).stream()
            .map(attribute -> group.each(attribute, (node, what) -> true, false))
            .toList();
    String fallback = chip.units().defaultModel();
    List<String> models = new ArrayList<>();
    for (int neuron = 0; neuron < somaUnits.size(); neuron++) {
      String unit = somaUnits.get(neuron);
      boolean generates =
          generators.get(0).get(neuron)
              || generators.get(1).get(neuron)
              || generators.get(2).get(neuron);
      String model =
          somas.isEmpty()
              ? (generates || unit.contains(INPUT) ? INPUT : fallback)
              : somas.get(unit);
      if (model == null) {
        throw group.origin.error(
            "group '"
                + group.name
                + "' asks for the soma unit "
                + Names.quote(unit)
                + ", which chip '"
                + chip.name()
                + "' lacks.",
            Names.suggest(unit, somas.keySet()));
      }
      model = model.equals(NamedUnits.SHARED_INPUT) ? INPUT : model;
      if (!OWN_ATTRIBUTES.containsKey(model)) {
        throw group.origin.error(
            "group '"
                + group.name
                + "' needs the soma model "
                + Names.quote(model)
                + ", which Picospike lacks.",
            "It has: " + INPUT + ", " + LIF + ", " + TRUENORTH + ".");
      }
      models.add(model);
    }
    if (somas.isEmpty()
        && group.attributes().stream().anyMatch(attribute -> attribute.endsWith("_hw_name"))) {
      files.note(
          Origin.of(group.origin.file())
              .say(
                  "chip '"
                      + chip.name()
                      + "' has no named units, so neurons take its one model and synapses are"
                      + " priced by their layout. Give the network's own architecture with --chip"
                      + " to use the names."));
    }
    return models;
  }

  private void noteUnused(Group group, Set<String> kinds) {
    for (String attribute : group.attributes()) {
      boolean foreign =
          OWN_ATTRIBUTES.entrySet().stream()
              .anyMatch(own -> own.getValue().contains(attribute) && !kinds.contains(own.getKey()));
      boolean idle = kinds.equals(Set.of(INPUT)) && attribute.matches(".*(threshold|reset).*|bias");
      if (foreign || idle || attribute.matches("force_(dendrite|synapse)_update")) {
        files.note(
            group.origin.say(
                "'"
                    + attribute
                    + "' has no effect on group '"
                    + group.name
                    + "', whose model is "
                    + String.join(" and ", kinds)
                    + "."));
      }
    }
  }

  private int[] states(Group group, String attribute, BitSet silent) {
    int[] values = group.wholes(attribute, units::state, 0);
    silent.stream()
        .forEach(neuron -> values[neuron] = attribute.equals("threshold") ? LifModel.NEVER : 0);
    return values;
  }

  private Threshold threshold(
      Group group, String prefix, BitSet silent, UnaryOperator<ResetMode> meaning) {
    ResetMode[] modes =
        group
            .each(
                prefix + "reset_mode",
                (node, what) -> meaning.apply(node.choice(what, ResetMode.class)),
                prefix.isEmpty() ? ResetMode.HARD : ResetMode.NONE)
            .toArray(ResetMode[]::new);
    return new Threshold(
        states(group, prefix + "threshold", silent),
        modes,
        states(group, prefix + "reset", silent));
  }

  private GroupFactory lif(Group group, BitSet silent) {
    // SANA-FE's leaky neuron takes 'saturate' only as a reverse reset.
    Threshold threshold =
        threshold(group, "", silent, mode -> mode == ResetMode.SATURATE ? ResetMode.NONE : mode);
    return new LifModel(
        false,
        group.wholes("input_decay", units::decay, Decay.ONE),
        group.wholes("leak_decay", units::decay, 0),
        states(group, "bias", silent),
        group.wholes(
            "refractory_delay",
            (node, what) -> Math.max(1, node.whole(what, 0, Integer.MAX_VALUE)),
            1),
        true,
        threshold,
        threshold(group, "reverse_", silent, mode -> mode),
        states(group, "potential", silent),
        group.flags("force_update", false),
        null);
  }

  private GroupFactory trueNorth(Group group, BitSet silent) {
    BitSet addsLeak = group.flags("leak_towards_zero", true);
    addsLeak.flip(0, group.size);
    return new TrueNorthModel(
        states(group, "bias", silent),
        states(group, "leak", silent),
        addsLeak,
        threshold(group, "", silent, mode -> mode),
        threshold(group, "reverse_", silent, mode -> mode),
        group.flags("force_update", false));
  }

  /** SANA-FE counts steps from 1, so a rate first fires at the end of its period. */
  private InputModel inputs(Group group, BitSet isInput) {
    int[] periods = group.wholes("rate", this::period, 0);
    double[] probabilities =
        group.each("poisson", (node, what) -> node.real(what, 0, 1), 0.0).stream()
            .mapToDouble(Double::doubleValue)
            .toArray();
    int[][] steps =
        group
            .each(
                "spikes",
                (node, what) ->
                    IntStream.range(0, node.items(what).size())
                        .filter(step -> node.items(what).get(step).flag(what))
                        .toArray(),
                new int[0])
            .toArray(int[][]::new);
    IntStream.range(0, group.size)
        .filter(neuron -> !isInput.get(neuron))
        .forEach(
            neuron -> {
              periods[neuron] = 0;
              probabilities[neuron] = 0;
              steps[neuron] = new int[0];
            });
    return new InputModel(
        true,
        probabilities,
        periods,
        Arrays.stream(periods).map(period -> Math.max(0, period - 1)).toArray(),
        steps);
  }

  private int period(Node node, String what) {
    double rate = node.real(what, 0, 1);
    int period = rate == 0 ? 0 : (int) (1 / rate);
    if (Math.abs(period * rate - 1) > 1e-9 && rate > 0) {
      files.note(
          node.origin()
              .say(
                  "a rate of "
                      + node.text(what)
                      + " fires every "
                      + period
                      + " steps, as in SANA-FE."));
    }
    return period;
  }
}
