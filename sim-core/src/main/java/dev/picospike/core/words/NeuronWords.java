package dev.picospike.core.words;

import dev.picospike.core.StateCodec;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.arithmetic.Overflows;
import dev.picospike.core.arithmetic.SpikeValues;
import dev.picospike.core.delivery.Inbox;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.model.Synapses;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.fixedpoint.RandomWords;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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
  private final Inbox[] inboxes;
  private final List<Projection> projections;
  private final Overflows.@Nullable NamedCount spikeSaturations;
  private final long stream;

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
    Population described = context.network().populations().get(population);
    inboxes =
        IntStream.range(0, described.model().ports().size())
            .mapToObj(port -> new Inbox(population, port, context))
            .toArray(Inbox[]::new);
    projections = context.network().projections();
    stream = context.stream(described.name(), "program");
    spikeSaturations =
        described.model().isGraded() ? SpikeValues.saturations(context.overflows()) : null;
    if (described.model().isGraded()) {
      activity.makeGraded();
    }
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

  /** Returns the array of a state that is not wide. */
  public int[] state(int state) {
    return narrow[state];
  }

  public long[] wideState(int state) {
    return wide[state];
  }

  /** Returns a parameter's values by slot, or its one value if all neurons share it. */
  public int[] parameter(int parameter) {
    return parameters[parameter];
  }

  /** Returns a port's ring of inbox words, each of which is twice a sum. */
  public int[] inbox(int port) {
    return inboxes[port].words();
  }

  /** Returns where in a port's ring the input of a step begins. */
  public int inboxStart(int port, long step) {
    return inboxes[port].start(step);
  }

  /** Returns the weighted sum that is due at a port in a step. */
  public int input(int port, long step, int slot) {
    return inbox(port)[inboxStart(port, step) + slot] >> 1;
  }

  /**
   * Returns 32 random bits, which depend on the seed, the population, the neuron and the arguments.
   */
  public int randomWord(long step, int draw, int slot) {
    return RandomWords.word(RandomWords.key(stream + draw, step), activity.neuronOf(slot));
  }

  /** Fires a neuron. The value is not 0, and only a graded model sends it along. */
  public void send(int slot, long value) {
    if (spikeSaturations == null) {
      activity.fire(activity.neuronOf(slot));
    } else {
      activity.fire(activity.neuronOf(slot), SpikeValues.fit(value, spikeSaturations));
    }
  }

  /** Empties the step's input, and notes that every neuron was updated. */
  void endStep(long step) {
    for (Inbox inbox : inboxes) {
      Arrays.fill(inbox.words(), inbox.start(step), inbox.start(step) + size(), 0);
    }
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
    return inboxes[projections.get(projection).port()].connect(projection);
  }

  void clear() {
    for (int state = 0; state < states.length; state++) {
      Arrays.fill(narrow[state], (int) states[state].initial());
      Arrays.fill(wide[state], states[state].initial());
    }
    for (Inbox inbox : inboxes) {
      inbox.clear();
    }
  }

  void state(StateCodec codec) {
    Arrays.stream(narrow).forEach(codec::ints);
    Arrays.stream(wide).forEach(codec::longs);
    Arrays.stream(inboxes).map(Inbox::words).forEach(codec::ints);
  }
}
