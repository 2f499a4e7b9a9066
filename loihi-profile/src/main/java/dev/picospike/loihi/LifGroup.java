package dev.picospike.loihi;

import dev.picospike.core.StateCodec;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.arithmetic.Overflows;
import dev.picospike.core.delivery.Inbox;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.model.NeuronGroup;
import dev.picospike.core.model.Synapses;
import dev.picospike.core.network.Probe;
import dev.picospike.fixedpoint.Decay;
import dev.picospike.fixedpoint.RandomWords;
import dev.picospike.fixedpoint.Rounding;
import dev.picospike.fixedpoint.WordFormat;
import dev.picospike.kernels.Kernels;
import dev.picospike.kernels.LaneValues;
import dev.picospike.kernels.LifKernel;
import dev.picospike.kernels.LifLanes;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/**
 * Leaky integrators in the chip's integers. The kernel takes every neuron through decay and input;
 * this class deals with the few that then fire, overflow or rest.
 */
final class LifGroup implements NeuronGroup {
  private final LifModel model;
  private final PopulationActivity activity;
  private final Inbox inbox;
  private final LifKernel kernel;
  private final Overflows overflows;
  private final WordFormat voltageFormat;
  private final LifLanes lanes;
  private LaneValues biases;

  /**
   * A reset is a gain of 0 or 1 and an offset. Shared values stay in the cache, where the model's
   * arrays would not.
   */
  private final LaneValues levels;

  private final LaneValues resetGains;
  private final LaneValues resetOffsets;

  /** The first step adds the initial voltage, so that it does not decay before it is used. */
  private LaneValues firstBiases;

  private long[] alwaysUpdated;
  private long[] firstUpdated;
  private final boolean stochastic;
  private final long stream;

  /** By slot: the steps that it still rests, and a bit if there are any. */
  private final int[] restSteps;

  private final long[] resting;
  private final int[] heldVoltages;
  private final boolean rests;
  private boolean first = true;

  LifGroup(LifModel model, int population, BuildContext context) {
    this.model = model;
    activity = context.activity().population(population);
    inbox = new Inbox(population, context);
    kernel = context.kernels().lif();
    overflows = context.overflows();
    voltageFormat = context.words().neuron().voltage();
    Rounding rounding = context.words().neuron().rounding();
    stochastic = rounding == Rounding.STOCHASTIC;
    stream = context.stream(context.network().populations().get(population).name(), "decay");
    int size = activity.order().size();

    lanes =
        new LifLanes(
            size,
            leaky(model.currentDecays(), rounding),
            leaky(model.voltageDecays(), rounding),
            bounds(),
            model.inputShift(),
            context.words().neuron().current(),
            activity.updated());

    levels = bySlot(neuron -> model.threshold().levels()[neuron]);
    resetOffsets = bySlot(neuron -> (int) model.threshold().reset(neuron, 0));
    resetGains =
        bySlot(
            neuron ->
                (int) (model.threshold().reset(neuron, 1) - model.threshold().reset(neuron, 0)));
    rests = Arrays.stream(model.refractory()).anyMatch(steps -> steps > 1);
    restSteps = new int[rests ? size : 0];
    heldVoltages = new int[restSteps.length];
    resting = new long[activity.updated().length];
    setBiases(model.biases());
  }

  @Override
  public void setBiases(int[] byNeuron) {
    IntPredicate driven = neuron -> byNeuron[neuron] != 0 || model.alwaysUpdated().get(neuron);
    biases = bySlot(neuron -> byNeuron[neuron]);
    firstBiases = bySlot(neuron -> byNeuron[neuron] + model.initialVoltages()[neuron]);
    alwaysUpdated = bits(driven);
    firstUpdated = bits(driven.or(neuron -> model.initialVoltages()[neuron] != 0));
  }

  /** Makes a state that is 0. Stochastic rounding draws its addends anew in each step. */
  private LifLanes.Leaky leaky(int[] decays, Rounding rounding) {
    int size = activity.order().size();
    return new LifLanes.Leaky(
        new int[Kernels.padded(size)],
        bySlot(neuron -> Decay.ONE - decays[neuron]),
        stochastic
            ? LaneValues.varying(size)
            : bySlot(neuron -> (int) rounding.addend(Decay.BITS, 0)),
        (int) rounding.negativeAddend(Decay.BITS));
  }

  private LifLanes.Bounds bounds() {
    LaneValues lower =
        bySlot(
            neuron ->
                model.reverse().modes()[neuron] == ResetMode.NONE
                    ? voltageFormat.min()
                    : Math.max(voltageFormat.min(), model.reverse().levels()[neuron]));
    LaneValues upper =
        bySlot(neuron -> Math.min(voltageFormat.max(), model.threshold().levels()[neuron]));
    return new LifLanes.Bounds(lower, upper, new long[activity.updated().length]);
  }

  private LaneValues bySlot(IntUnaryOperator byNeuron) {
    return LaneValues.of(
        activity.order().size(), slot -> byNeuron.applyAsInt(activity.neuronOf(slot)));
  }

  private long[] bits(IntPredicate byNeuron) {
    long[] bits = new long[activity.updated().length];
    for (int slot = 0; slot < activity.order().size(); slot++) {
      bits[slot >>> 6] |= (byNeuron.test(activity.neuronOf(slot)) ? 1L : 0L) << slot;
    }
    return bits;
  }

  @Override
  public void update(long step, boolean learns) {
    int at = inbox.start(step);
    if (model.periodicReset().fallsOn(step)) {
      Arrays.fill(lanes.current().values(), 0);
      Arrays.fill(lanes.voltage().values(), 0);
      Arrays.fill(heldVoltages, 0);
    }
    if (stochastic) {
      drawAddends(step);
    }
    if (rests && model.losesInput()) {
      dropInput(at);
    }
    LaneValues bias = first ? firstBiases : biases;
    overflows.add(
        Overflows.Word.CURRENT,
        lanes.currentFormat().overflow(),
        kernel.integrate(lanes, bias, inbox.words(), at));
    long[] crossed = lanes.bounds().crossed();
    long[] updated = lanes.updated();
    long real = -1L >>> -lanes.size();
    crossed[crossed.length - 1] &= real;
    updated[updated.length - 1] &= real;
    if (rests) {
      rest();
    }
    settle(crossed, updated, first ? firstUpdated : alwaysUpdated);
    first = false;
  }

  private void drawAddends(long step) {
    long key = RandomWords.key(stream, step);
    for (int slot = 0; slot < lanes.size(); slot++) {
      int word = RandomWords.word(key, activity.neuronOf(slot));
      lanes.current().addend().set(slot, word & (Decay.ONE - 1));
      lanes.voltage().addend().set(slot, word >>> (Integer.SIZE - Decay.BITS));
    }
  }

  private void dropInput(int at) {
    for (int word = 0; word < resting.length; word++) {
      for (long bits = resting[word]; bits != 0; bits &= bits - 1) {
        inbox.words()[at + word * 64 + Long.numberOfTrailingZeros(bits)] &= 1;
      }
    }
  }

  /** Undoes the kernel's work on resting neurons. */
  private void rest() {
    for (int word = 0; word < resting.length; word++) {
      lanes.bounds().crossed()[word] &= ~resting[word];
      for (long bits = resting[word]; bits != 0; bits &= bits - 1) {
        int slot = word * 64 + Long.numberOfTrailingZeros(bits);
        lanes.voltage().values()[slot] =
            model.losesInput()
                ? lanes.voltage().values()[slot] - lanes.current().values()[slot] - biases.get(slot)
                : heldVoltages[slot];
        if (--restSteps[slot] == 0) {
          resting[word] &= ~(1L << slot);
        }
      }
    }
  }

  private void settle(long[] crossed, long[] updated, long[] forced) {
    for (int word = 0; word < crossed.length; word++) {
      updated[word] |= forced[word];
      for (long bits = crossed[word]; bits != 0; bits &= bits - 1) {
        settle(word * 64 + Long.numberOfTrailingZeros(bits));
      }
      crossed[word] = 0;
    }
  }

  private void settle(int slot) {
    int neuron = activity.neuronOf(slot);
    int voltage = fit(lanes.voltage().values()[slot]);
    boolean fires = voltage > levels.get(slot);
    if (fires) {
      voltage = fit((long) voltage * resetGains.get(slot) + resetOffsets.get(slot));
      activity.fire(neuron);
      activity.markUpdated(slot);
    }
    if (voltage < lanes.bounds().lower().get(slot)) {
      voltage = fit(model.reverse().reset(neuron, voltage));
    }
    lanes.voltage().values()[slot] = voltage;
    if (fires && rests && model.refractory()[neuron] > 1) {
      restSteps[slot] = model.refractory()[neuron] - 1;
      heldVoltages[slot] = voltage;
      resting[slot >>> 6] |= 1L << slot;
    }
  }

  private int fit(long voltage) {
    return overflows.fit(Overflows.Word.VOLTAGE, voltageFormat, voltage);
  }

  @Override
  public Synapses connect(int projection) {
    return inbox.connect(projection);
  }

  @Override
  public boolean has(Probe probe) {
    return true;
  }

  @Override
  public double voltage(int neuron) {
    return lanes.voltage().values()[activity.order().slotOf(neuron)];
  }

  @Override
  public double current(int neuron) {
    return lanes.current().values()[activity.order().slotOf(neuron)];
  }

  @Override
  public void clear() {
    Arrays.fill(lanes.current().values(), 0);
    Arrays.fill(lanes.voltage().values(), 0);
    Arrays.fill(restSteps, 0);
    Arrays.fill(resting, 0);
    inbox.clear();
    first = true;
  }

  @Override
  public void state(StateCodec codec) {
    // Lanes past the last neuron hold whatever the kernel left there.
    Arrays.fill(lanes.voltage().values(), lanes.size(), lanes.voltage().values().length, 0);
    Stream.of(
            lanes.current().values(),
            lanes.voltage().values(),
            restSteps,
            heldVoltages,
            inbox.words())
        .forEach(codec::ints);
    codec.longs(resting);
    first = codec.flag(first);
  }
}
