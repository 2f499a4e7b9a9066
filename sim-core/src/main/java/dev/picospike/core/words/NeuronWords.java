package dev.picospike.core.words;

import dev.picospike.core.StateCodec;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.arithmetic.Overflows;
import dev.picospike.core.delivery.Inbox;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.model.Synapses;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The words of one population, as an update sees them. States and parameters go by their place in
 * the model's lists, and neurons by slot.
 */
public final class NeuronWords {
  private final PopulationActivity activity;
  private final StateWord[] states;
  private final Overflows.NamedCount[] overflows;

  /** A state is in one of these two, and has an empty array in the other. */
  private final int[][] narrow;

  private final long[][] wide;
  private final int[][] parameters;
  private final Inbox inbox;

  /** Takes each parameter as one value for all neurons, or as one for each. */
  public NeuronWords(
      int population, BuildContext context, List<StateWord> states, int[][] parameters) {
    activity = context.activity().population(population);
    this.states = states.toArray(StateWord[]::new);
    overflows =
        states.stream()
            .map(state -> context.overflows().named(state.name(), state.overflow()))
            .toArray(Overflows.NamedCount[]::new);
    narrow =
        states.stream().map(state -> new int[state.isWide() ? 0 : size()]).toArray(int[][]::new);
    wide =
        states.stream().map(state -> new long[state.isWide() ? size() : 0]).toArray(long[][]::new);
    this.parameters = Arrays.stream(parameters).map(this::bySlot).toArray(int[][]::new);
    inbox = new Inbox(population, context);
    clear();
  }

  private int[] bySlot(int[] byNeuron) {
    return byNeuron.length == 1 || activity.order().channels() == 1
        ? byNeuron
        : IntStream.range(0, size()).map(slot -> byNeuron[activity.neuronOf(slot)]).toArray();
  }

  public int size() {
    return activity.order().size();
  }

  public long get(int state, int slot) {
    return states[state].isWide() ? wide[state][slot] : narrow[state][slot];
  }

  /** Stores a value as its word holds it. */
  public void set(int state, int slot, long value) {
    if (states[state].isWide()) {
      wide[state][slot] = fit(value, state);
    } else {
      narrow[state][slot] = (int) fit(value, state);
    }
  }

  /** Returns a value as a state's word holds it, and counts an overflow if that changes it. */
  public long fit(long value, int state) {
    long fitted = states[state].fit(value);
    if (fitted != value) {
      overflows[state].increment();
    }
    return fitted;
  }

  public int parameter(int parameter, int slot) {
    return parameters[parameter][parameters[parameter].length == 1 ? 0 : slot];
  }

  /** Returns the weighted sum that is due in a step. */
  public int input(long step, int slot) {
    return inbox.words()[inbox.start(step) + slot] >> 1;
  }

  public void fire(int slot) {
    activity.fire(activity.neuronOf(slot));
  }

  /** Empties the step's input, and notes that every neuron was updated. */
  void endStep(long step) {
    Arrays.fill(inbox.words(), inbox.start(step), inbox.start(step) + size(), 0);
    long[] updated = activity.updated();
    Arrays.fill(updated, -1L);
    updated[updated.length - 1] = -1L >>> -size();
  }

  /** Returns the place of a state, or -1. */
  int indexOf(String state) {
    return Arrays.stream(states).map(StateWord::name).toList().indexOf(state);
  }

  int slotOf(int neuron) {
    return activity.order().slotOf(neuron);
  }

  Synapses connect(int projection) {
    return inbox.connect(projection);
  }

  void clear() {
    for (int state = 0; state < states.length; state++) {
      Arrays.fill(narrow[state], (int) states[state].initial());
      Arrays.fill(wide[state], states[state].initial());
    }
    inbox.clear();
  }

  void state(StateCodec codec) {
    Arrays.stream(narrow).forEach(codec::ints);
    Arrays.stream(wide).forEach(codec::longs);
    codec.ints(inbox.words());
  }
}
