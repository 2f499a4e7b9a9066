package dev.picospike.core.input;

import dev.picospike.core.StateCodec;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.arithmetic.Overflows;
import dev.picospike.core.arithmetic.SpikeValues;
import dev.picospike.core.model.NeuronGroup;
import dev.picospike.core.model.Synapses;
import dev.picospike.fixedpoint.RandomWords;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

final class InputGroup implements NeuronGroup {
  private final InputModel model;
  private final PopulationActivity activity;
  private final long stream;
  private final boolean generates;
  private final long[] odds;
  private final long[] due;

  /** For each neuron, the sum of what it was fed. It is empty for binary inputs. */
  private final long[] values;

  private final Overflows.@Nullable NamedCount saturations;

  InputGroup(InputModel model, PopulationActivity activity, long stream, Overflows overflows) {
    this.model = model;
    this.activity = activity;
    this.stream = stream;
    generates = model.generates();
    odds = Arrays.stream(model.probabilities()).mapToLong(RandomWords::odds).toArray();
    due = new long[activity.updated().length];
    values = new long[model.isGraded() ? odds.length : 0];
    saturations = model.isGraded() ? SpikeValues.saturations(overflows) : null;
    if (model.isGraded()) {
      activity.makeGraded();
    }
  }

  @Override
  public void feed(int neuron) {
    feed(neuron, 1);
  }

  @Override
  public void feed(int neuron, int value) {
    due[neuron >>> 6] |= 1L << neuron;
    if (model.isGraded()) {
      values[neuron] += value;
    }
  }

  @Override
  public void update(long step, boolean learns) {
    if (generates) {
      generate(step);
    }
    for (int word = 0; word < due.length; word++) {
      activity.updated()[word] |= due[word];
      for (; due[word] != 0; due[word] &= due[word] - 1) {
        fire(word * 64 + Long.numberOfTrailingZeros(due[word]));
      }
    }
  }

  private void fire(int neuron) {
    if (saturations == null) {
      activity.fire(neuron);
    } else if (values[neuron] != 0) {
      activity.fire(neuron, SpikeValues.fit(values[neuron], saturations));
      values[neuron] = 0;
    }
  }

  private void generate(long step) {
    long key = RandomWords.key(stream, step);
    for (int neuron = 0; neuron < odds.length; neuron++) {
      int period = model.periods()[neuron];
      int phase = model.phases()[neuron];
      int[] listed = model.spikeSteps()[neuron];
      if (RandomWords.chance(key, neuron, odds[neuron])
          || (period > 0 && step >= phase && (step - phase) % period == 0)
          || (listed.length > 0
              && step <= Integer.MAX_VALUE
              && Arrays.binarySearch(listed, (int) step) >= 0)) {
        feed(neuron);
      }
    }
  }

  @Override
  public Synapses connect(int projection) {
    throw new IllegalStateException("readers refuse a projection into an input");
  }

  @Override
  public void clear() {
    Arrays.fill(due, 0);
    Arrays.fill(values, 0);
  }

  @Override
  public void state(StateCodec codec) {
    codec.longs(due);
    if (model.isGraded()) {
      codec.longs(values);
    }
  }
}
