package dev.picospike.loihi;

import dev.picospike.core.StateCodec;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.arithmetic.Overflows;
import dev.picospike.core.delivery.Inbox;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.model.SlicedGroup;
import dev.picospike.core.model.Slices;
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
final class LifGroup implements SlicedGroup {
  private static final int BLIND_WRITES = 4;

  private final LifModel model;
  private final PopulationActivity activity;
  private final Inbox inbox;
  private final Kernels kernels;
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

  /** For each slot, the steps that it still rests, and a bit if there are any. */
  private final int[] restSteps;

  private final long[] resting;
  private final int[] heldVoltages;
  private final boolean rests;
  private boolean first = true;
  private Slice[] slices;

  /** The slots from..to, with all that one thread writes as it updates them. */
  private static final class Slice {
    final int from;
    final int to;
    final LifKernel kernel;
    final Overflows overflows;

    /** Its spikes wait in the activity's list, from the index of its first slot. */
    int spikeCount;

    Slice(int from, int to, LifKernel kernel, Overflows overflows) {
      this.from = from;
      this.to = to;
      this.kernel = kernel;
      this.overflows = overflows;
    }

    int firstWord() {
      return from / Long.SIZE;
    }

    int endWord() {
      return (to + Long.SIZE - 1) / Long.SIZE;
    }
  }

  LifGroup(LifModel model, int population, BuildContext context) {
    this.model = model;
    activity = context.activity().population(population);
    inbox = new Inbox(population, context);
    kernels = context.kernels();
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
    slices = new Slice[] {new Slice(0, size, kernels.lif(), overflows)};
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
  public void slice(Slices cuts) {
    slices = new Slice[cuts.count()];
    Arrays.setAll(
        slices,
        i ->
            new Slice(
                cuts.start(i),
                cuts.start(i + 1),
                kernels.copy().lif(),
                i == 0 ? overflows : new Overflows()));
  }

  @Override
  public void update(long step, boolean learns) {
    for (int slice = 0; slice < slices.length; slice++) {
      updateSlice(slice, step);
    }
    joinSlices();
  }

  @Override
  public void updateSlice(int index, long step) {
    Slice slice = slices[index];
    int at = inbox.start(step);
    if (model.periodicReset().fallsOn(step)) {
      Arrays.fill(lanes.current().values(), slice.from, slice.to, 0);
      Arrays.fill(lanes.voltage().values(), slice.from, slice.to, 0);
      if (rests) {
        Arrays.fill(heldVoltages, slice.from, slice.to, 0);
      }
    }
    if (stochastic) {
      drawAddends(slice, step);
    }
    if (rests && model.losesInput()) {
      dropInput(slice, at);
    }
    int currentOverflows =
        slice.kernel.integrate(
            lanes, first ? firstBiases : biases, inbox.words(), at, slice.from, slice.to);
    slice.overflows.add(Overflows.Word.CURRENT, lanes.currentFormat().overflow(), currentOverflows);
    long real = -1L >>> -slice.to;
    lanes.bounds().crossed()[slice.endWord() - 1] &= real;
    lanes.updated()[slice.endWord() - 1] &= real;
    if (rests) {
      rest(slice);
    }
    settleCrossed(slice);
  }

  @Override
  public void joinSlices() {
    for (Slice slice : slices) {
      for (int i = 0; i < slice.spikeCount; i++) {
        activity.fire(activity.spikes()[slice.from + i]);
      }
      if (slice.from > 0) {
        overflows.takeFrom(slice.overflows);
      }
    }
    first = false;
  }

  private void drawAddends(Slice slice, long step) {
    long key = RandomWords.key(stream, step);
    for (int slot = slice.from; slot < slice.to; slot++) {
      int word = RandomWords.word(key, activity.neuronOf(slot));
      lanes.current().addend().set(slot, word & (Decay.ONE - 1));
      lanes.voltage().addend().set(slot, word >>> (Integer.SIZE - Decay.BITS));
    }
  }

  private void dropInput(Slice slice, int at) {
    for (int word = slice.firstWord(); word < slice.endWord(); word++) {
      for (long bits = resting[word]; bits != 0; bits &= bits - 1) {
        inbox.words()[at + word * 64 + Long.numberOfTrailingZeros(bits)] &= 1;
      }
    }
  }

  /** Undoes the kernel's work on resting neurons. */
  private void rest(Slice slice) {
    for (int word = slice.firstWord(); word < slice.endWord(); word++) {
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

  /** Lists the slots first and then settles them, since a loop that does both mispredicts often. */
  private void settleCrossed(Slice slice) {
    int[] list = activity.spikes();
    int end = listCrossed(slice, list);
    int fired = slice.from;
    for (int i = slice.from; i < end; i++) {
      int slot = list[i];
      if (settle(slot, slice.overflows)) {
        list[fired++] = activity.neuronOf(slot);
      }
    }
    slice.spikeCount = fired - slice.from;
  }

  private int listCrossed(Slice slice, int[] list) {
    long[] crossed = lanes.bounds().crossed();
    long[] updated = lanes.updated();
    long[] forced = first ? firstUpdated : alwaysUpdated;
    int end = slice.from;
    for (int word = slice.firstWord(); word < slice.endWord(); word++) {
      updated[word] |= forced[word];
      long bits = crossed[word];
      crossed[word] = 0;
      int next = end + Long.bitCount(bits);
      // Writing a few slots whether or not they are there needs no branch. Later ones replace them.
      if (end + BLIND_WRITES <= slice.to) {
        for (int i = 0; i < BLIND_WRITES; i++) {
          list[end + i] = word * 64 + Long.numberOfTrailingZeros(bits);
          bits &= bits - 1;
        }
        end += BLIND_WRITES;
      }
      for (; bits != 0; bits &= bits - 1) {
        list[end++] = word * 64 + Long.numberOfTrailingZeros(bits);
      }
      end = next;
    }
    return end;
  }

  /** Deals with a neuron that left its bounds, and returns whether it fires. */
  private boolean settle(int slot, Overflows counted) {
    int voltage = fit(lanes.voltage().values()[slot], counted);
    boolean fires = voltage > levels.get(slot);
    if (fires) {
      voltage = fit((long) voltage * resetGains.get(slot) + resetOffsets.get(slot), counted);
      activity.markUpdated(slot);
    }
    if (voltage < lanes.bounds().lower().get(slot)) {
      voltage = fit(model.reverse().reset(activity.neuronOf(slot), voltage), counted);
    }
    lanes.voltage().values()[slot] = voltage;
    if (fires && rests && model.refractory()[activity.neuronOf(slot)] > 1) {
      restSteps[slot] = model.refractory()[activity.neuronOf(slot)] - 1;
      heldVoltages[slot] = voltage;
      resting[slot >>> 6] |= 1L << slot;
    }
    return fires;
  }

  private int fit(long voltage, Overflows counted) {
    return counted.fit(Overflows.Word.VOLTAGE, voltageFormat, voltage);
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
