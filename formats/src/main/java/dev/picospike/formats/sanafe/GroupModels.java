package dev.picospike.formats.sanafe;

import dev.picospike.core.chip.BufferPosition;
import dev.picospike.core.input.InputModel;
import dev.picospike.core.model.GroupFactory;
import dev.picospike.core.network.NeuronModel;
import dev.picospike.core.network.Population;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.loihi.MixedModel;
import dev.picospike.loihi.decimal.DecimalModel;
import dev.picospike.loihi.decimal.Dendrite;
import dev.picospike.loihi.decimal.Noise;
import dev.picospike.loihi.decimal.Soma;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Gives a group its neuron model. In SANA-FE that follows from the chip's units.
 *
 * @param keepsDecimals false to round values to whole state units, where that spares a decimal
 *     model
 */
record GroupModels(
    Seating seating,
    TapUnits taps,
    NoiseUnits noise,
    Edges edges,
    StateUnits units,
    boolean keepsDecimals,
    InputFiles files) {
  private static final Map<String, List<String>> OWN_ATTRIBUTES =
      Map.of(
          Seat.INPUT, List.of("spikes", "rate", "poisson"),
          Seat.LIF, List.of("leak_decay", "input_decay", "refractory_delay", "potential"),
          Seat.TRUENORTH, List.of("leak", "leak_towards_zero", "random_mask"));

  Population population(Group group) {
    List<Seat> seats = seating.of(group);
    Set<String> kinds =
        seats.stream()
            .map(seat -> seat.soma().model())
            .collect(Collectors.toCollection(TreeSet::new));
    warnOfUnused(group, kinds, seats.stream().anyMatch(Seat::hasTaps));
    NeuronModel model =
        kinds.equals(Set.of(Seat.INPUT))
            ? inputs(group)
            : kinds.contains(Seat.INPUT)
                ? new MixedModel(neurons(group, kinds), inputs(group))
                : neurons(group, kinds);
    return new Population(
        group.name,
        group.size,
        null,
        model,
        false,
        // Naming even the first unit keeps an unnamed neuron from being priced as another model.
        seats.stream().map(seat -> seat.soma().name()).toList(),
        seats.stream().map(Seat::synapse).toList(),
        seats.stream().map(seat -> seat.dendrite().name()).toList(),
        group.origin);
  }

  private GroupFactory neurons(Group group, Set<String> kinds) {
    List<Soma> somas = new Somas(group, seating.of(group), units).read();
    List<Dendrite> dendrites = taps.of(group);
    List<Noise> noises = noise.of(group);
    boolean whole =
        !(kinds.contains(Seat.LIF) && kinds.contains(Seat.TRUENORTH))
            && dendrites.stream().allMatch(dendrite -> dendrite.taps() == 0)
            && noises.stream().allMatch(Noise::isNone)
            && (!keepsDecimals || edges.areWholeInto(group))
            && IntStream.range(0, group.size)
                .filter(neuron -> neuron == 0 || !somas.get(neuron).equals(somas.get(neuron - 1)))
                .mapToObj(somas::get)
                .allMatch(
                    soma ->
                        WholeModels.canRound(soma)
                            && (!keepsDecimals || WholeModels.isExact(soma)));
    if (!whole && !keepsDecimals) {
      files.note(
          group.origin.say(
              "group '"
                  + group.name
                  + "' needs the decimal model, so its values are not rounded."));
    }
    return whole
        ? new WholeModels(somas)
            .as(kinds.contains(Seat.LIF) ? Soma.Kind.LEAKY : Soma.Kind.TRUENORTH)
        : new DecimalModel(somas, dendrites, noises);
  }

  private void warnOfUnused(Group group, Set<String> kinds, boolean hasTaps) {
    for (String attribute : group.attributes()) {
      boolean foreign =
          OWN_ATTRIBUTES.entrySet().stream()
              .anyMatch(own -> own.getValue().contains(attribute) && !kinds.contains(own.getKey()));
      boolean idle =
          kinds.equals(Set.of(Seat.INPUT)) && attribute.matches(".*(threshold|reset).*|bias");
      String start = "'" + attribute + "' has no effect on group '" + group.name + "', whose ";
      if (foreign || idle || attribute.matches("force_(dendrite|synapse)_update")) {
        files.note(group.origin.say(start + "model is " + String.join(" and ", kinds) + "."));
      } else if (!hasTaps && Attributes.OF_TAPS.contains(attribute)) {
        files.note(group.origin.say(start + "dendrite unit does not have the model 'taps'."));
      }
    }
  }

  /** SANA-FE counts steps from 1, so a rate first fires at the end of its period. */
  private InputModel inputs(Group group) {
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
    for (int neuron = 0; neuron < group.size; neuron++) {
      Seat seat = seating.of(group, neuron);
      // Behind that buffer a soma runs only when a spike reaches it, and none reaches an input.
      if (!seat.isInput() || seat.buffer() == BufferPosition.BEFORE_AXON) {
        periods[neuron] = 0;
        probabilities[neuron] = 0;
        steps[neuron] = new int[0];
      }
    }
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
