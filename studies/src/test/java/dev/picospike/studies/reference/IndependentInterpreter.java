package dev.picospike.studies.reference;

import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.Operation;
import dev.picospike.core.chip.Price;
import dev.picospike.core.network.Connectivity;
import dev.picospike.core.network.Convolution;
import dev.picospike.core.network.IntegerSynapses;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.core.network.Shape;
import dev.picospike.fixedpoint.Overflow;
import dev.picospike.fixedpoint.Rounding;
import dev.picospike.fixedpoint.WordFormat;
import dev.picospike.loihi.LifModel;
import dev.picospike.loihi.ResetMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A deliberately plain model of the chip and its costs, with an object for each neuron and each
 * synapse. It shares nothing with the engine or the ledger but the descriptions.
 */
final class IndependentInterpreter {
  /** A neuron with its synapses. */
  static final class Neuron {
    LifModel model;
    int index;
    int core;
    long current;
    long voltage;
    int rest;
    final List<Synapse> synapses = new ArrayList<>();
    final Map<Long, Long> due = new HashMap<>();
  }

  record Synapse(Projection projection, Neuron target, int weight, int delay) {}

  final List<List<Neuron>> populations = new ArrayList<>();
  long overflows;
  long femtojoules;
  long picoseconds;

  private final Chip chip;
  private final int tiles;
  private final Map<Operation, Price> prices = new EnumMap<>(Operation.class);
  private final Map<Integer, Long> sending = new HashMap<>();
  private final Map<Integer, Long> receiving = new HashMap<>();

  IndependentInterpreter(NetworkSpec network, Chip chip, int[] coreOf) {
    this.chip = chip;
    Arrays.stream(Operation.values())
        .forEach(operation -> prices.put(operation, chip.datasheet().price(operation)));
    int number = 0;
    for (Population population : network.populations()) {
      List<Neuron> neurons = new ArrayList<>();
      for (int index = 0; index < population.size(); index++) {
        Neuron neuron = new Neuron();
        neuron.model = (LifModel) population.model();
        neuron.index = index;
        neuron.core = coreOf[number++];
        neurons.add(neuron);
      }
      populations.add(neurons);
    }
    tiles = (int) Arrays.stream(coreOf).map(core -> core / 4).distinct().count();
    for (Projection projection : network.projections()) {
      IntegerSynapses weights = (IntegerSynapses) projection.synapses();
      Connectivity.Visitor add =
          (pre, post, index, delay) ->
              populations
                  .get(projection.from())
                  .get(pre)
                  .synapses
                  .add(
                      new Synapse(
                          projection,
                          populations.get(projection.to()).get(post),
                          weights.weight(index),
                          delay));
      if (projection.connectivity() instanceof Convolution convolution) {
        slide(convolution, add);
      } else {
        projection.connectivity().forEach(add);
      }
    }
  }

  private static void slide(Convolution convolution, Connectivity.Visitor add) {
    Shape in = convolution.input();
    Shape out = convolution.output();
    for (int post = 0; post < out.size(); post++) {
      for (int tap = 0; tap < convolution.weights() / out.channels(); tap++) {
        int y =
            post % out.plane() / out.width() * convolution.y().stride()
                - convolution.y().padding()
                + tap / in.channels() / convolution.x().kernel();
        int x =
            post % out.width() * convolution.x().stride()
                - convolution.x().padding()
                + tap / in.channels() % convolution.x().kernel();
        if (y >= 0 && y < in.height() && x >= 0 && x < in.width()) {
          add.visit(
              tap % in.channels() * in.plane() + y * in.width() + x,
              post,
              tap * out.channels() + post / out.plane(),
              convolution.delay());
        }
      }
    }
  }

  /** Takes a step, and returns the neurons that fired. */
  List<Neuron> step(long step) {
    sending.clear();
    receiving.clear();
    List<Neuron> fired =
        populations.stream().flatMap(List::stream).filter(neuron -> update(neuron, step)).toList();
    Map<List<Object>, Long> sums = new HashMap<>();
    for (Neuron neuron : fired) {
      pay(Operation.SPIKE, sending, neuron.core);
      neuron.synapses.stream()
          .map(synapse -> synapse.target().core)
          .distinct()
          .forEach(core -> send(neuron.core, core));
      for (Synapse synapse : neuron.synapses) {
        pay(synapse.projection().connectivity().operation(), receiving, synapse.target().core);
        sums.merge(
            List.of(
                synapse.projection().name(),
                ((IntegerSynapses) synapse.projection().synapses()).exponent(),
                synapse.target(),
                synapse.delay()),
            (long) synapse.weight(),
            Long::sum);
      }
    }
    sums.forEach(
        (key, sum) ->
            ((Neuron) key.get(2))
                .due.merge(
                    step + 1 + (int) key.get(3),
                    (long) Math.floor(sum * Math.pow(2, (int) key.get(1))),
                    Long::sum));
    picoseconds +=
        Stream.concat(sending.values().stream(), receiving.values().stream())
                .mapToLong(Long::longValue)
                .max()
                .orElse(0)
            + chip.datasheet().barrier().picoseconds(tiles);
    return fired;
  }

  private boolean update(Neuron neuron, long step) {
    LifModel model = neuron.model;
    int i = neuron.index;
    Long input = neuron.due.remove(step);
    boolean active = input != null || neuron.voltage != 0 || model.biases()[i] != 0;
    boolean fires = false;
    neuron.current =
        fit(
            decay(neuron.current, model.currentDecays()[i]) + (input == null ? 0 : 64 * input),
            chip.words().neuron().current());
    if (neuron.rest > 0) {
      neuron.rest--;
    } else {
      neuron.voltage =
          fit(
              decay(neuron.voltage, model.voltageDecays()[i]) + neuron.current + model.biases()[i],
              chip.words().neuron().voltage());
      fires = neuron.voltage > model.threshold().levels()[i];
      if (fires) {
        neuron.voltage =
            model.threshold().modes()[i] == ResetMode.SOFT
                ? neuron.voltage - model.threshold().levels()[i]
                : 0;
        neuron.rest = model.refractory()[i] - 1;
      }
    }
    pay(Operation.NEURON_ACCESS, sending, neuron.core);
    if (active || fires) {
      pay(Operation.NEURON_UPDATE, sending, neuron.core);
    }
    return fires;
  }

  private long decay(long value, int decay) {
    double exact = value * (4096.0 - decay) / 4096;
    Rounding rounding = chip.words().neuron().rounding();
    return rounding == Rounding.FLOOR
        ? (long) Math.floor(exact)
        : rounding == Rounding.NEAREST ? Math.round(exact) : (long) exact;
  }

  private long fit(long value, WordFormat format) {
    long half = 1L << (format.bits() - 1);
    long fitted =
        format.overflow() == Overflow.WRAP
            ? half - Math.floorMod(half - value, 2 * half)
            : Math.max(1 - half, Math.min(half - 1, value));
    overflows += fitted == value ? 0 : 1;
    return fitted;
  }

  private void send(int from, int to) {
    pay(Operation.MESSAGE_OUT, sending, from);
    pay(Operation.MESSAGE_IN, receiving, to);
    int height = chip.mesh().height();
    int east = to / 4 / height - from / 4 / height;
    int north = to / 4 % height - from / 4 % height;
    femtojoules +=
        Math.abs(east)
                * prices.get(east > 0 ? Operation.HOP_EAST : Operation.HOP_WEST).energyFemtojoules()
            + Math.abs(north)
                * prices
                    .get(north > 0 ? Operation.HOP_NORTH : Operation.HOP_SOUTH)
                    .energyFemtojoules();
  }

  private void pay(Operation operation, Map<Integer, Long> busy, int core) {
    femtojoules += prices.get(operation).energyFemtojoules();
    busy.merge(core, prices.get(operation).timePicoseconds(), Long::sum);
  }
}
