package dev.picospike.formats.sanafe;

import dev.picospike.core.chip.BufferPosition;
import dev.picospike.formats.text.Node;
import dev.picospike.loihi.ResetMode;
import dev.picospike.loihi.decimal.Soma;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Reads the somas of a group. Each model takes only the attributes that it has a use for. */
record Somas(Group group, List<Seat> seats, StateUnits units) {
  /** Returns them by neuron. Neighbours that are alike share one. */
  List<Soma> read() {
    List<Double> biases = states("bias");
    List<Double> leaks = states("leak");
    List<Double> potentials = states("potential");
    List<Double> voltageKeeps = group.each("leak_decay", units::keep, 1.0);
    List<Double> currentKeeps = group.each("input_decay", units::keep, 0.0);
    List<Boolean> towardZero = group.each("leak_towards_zero", Node::flag, true);
    List<Boolean> forced = group.each("force_update", Node::flag, false);
    int[] refractory =
        group.wholes(
            "refractory_delay",
            (node, what) -> Math.max(1, node.whole(what, 0, Integer.MAX_VALUE)),
            1);
    IntFunction<Soma.Level> thresholds = levels("", ResetMode.HARD);
    IntFunction<Soma.Level> reverses = levels("reverse_", ResetMode.NONE);
    List<Soma> somas = new ArrayList<>(group.size);
    for (int neuron = 0; neuron < group.size; neuron++) {
      Seat seat = seats.get(neuron);
      Soma.Updates updates =
          seat.buffer() == BufferPosition.BEFORE_AXON
              ? Soma.Updates.ON_INPUT
              : forced.get(neuron) || seat.isAlwaysFed()
                  ? Soma.Updates.ALWAYS
                  : Soma.Updates.WHEN_ACTIVE;
      Soma soma =
          switch (seat.soma().model()) {
            case Seat.LIF ->
                new Soma(
                    Soma.Kind.LEAKY,
                    biases.get(neuron),
                    voltageKeeps.get(neuron),
                    currentKeeps.get(neuron),
                    0,
                    false,
                    refractory[neuron],
                    potentials.get(neuron),
                    thresholds.apply(neuron),
                    reverses.apply(neuron),
                    updates);
            case Seat.TRUENORTH ->
                new Soma(
                    Soma.Kind.TRUENORTH,
                    biases.get(neuron),
                    1,
                    0,
                    leaks.get(neuron),
                    !towardZero.get(neuron),
                    1,
                    0,
                    thresholds.apply(neuron),
                    reverses.apply(neuron),
                    updates);
            default -> Soma.SILENT;
          };
      somas.add(neuron > 0 && soma.equals(somas.get(neuron - 1)) ? somas.get(neuron - 1) : soma);
    }
    return somas;
  }

  private List<Double> states(String attribute) {
    return group.each(attribute, units::state, 0.0);
  }

  private IntFunction<Soma.Level> levels(String prefix, ResetMode fallback) {
    List<Double> voltages = states(prefix + "threshold");
    List<Double> resets = states(prefix + "reset");
    List<ResetMode> modes =
        group.each(
            prefix + "reset_mode", (node, what) -> node.choice(what, ResetMode.class), fallback);
    return neuron -> {
      // SANA-FE's leaky neuron takes 'saturate' only as a reverse reset.
      boolean idle =
          prefix.isEmpty()
              && modes.get(neuron) == ResetMode.SATURATE
              && seats.get(neuron).soma().model().equals(Seat.LIF);
      return new Soma.Level(
          voltages.get(neuron), idle ? ResetMode.NONE : modes.get(neuron), resets.get(neuron));
    };
  }
}
