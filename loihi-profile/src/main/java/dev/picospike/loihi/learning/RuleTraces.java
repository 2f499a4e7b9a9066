package dev.picospike.loihi.learning;

import dev.picospike.core.StateCodec;
import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.arithmetic.Overflows;
import dev.picospike.core.arithmetic.Registers;
import dev.picospike.core.model.BuildContext;
import dev.picospike.fixedpoint.Overflow;
import dev.picospike.fixedpoint.RandomWords;
import dev.picospike.fixedpoint.Rounding;
import dev.picospike.fixedpoint.SigmoidTable;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * The traces that a rule reads, at every step of the current epoch. A <em>phase</em> is a step's
 * place in its epoch, from 0.
 */
final class RuleTraces {
  /** Fraction bits of the share that a trace keeps from step to step. */
  private static final int KEEP_BITS = 24;

  /** The reward comes from the broadcaster with this many fraction bits. */
  private static final int REWARD_BITS = SigmoidTable.FRACTION_BITS;

  private final List<TraceSpec> specs;
  private final List<EpochSpikes> followed;
  private final BuildContext context;
  private final Arithmetic arithmetic;
  private final long stream;
  private final long[] keeps;
  private final long[] impulses;
  private final long lowest;
  private final long highest;

  /**
   * For each variable and phase, a register for each neuron. A variable that is no trace has no
   * rows.
   */
  private final Registers[][] history = new Registers[Variable.values().length][];

  /**
   * Makes traces that are all 0.
   *
   * @param followed for each trace of the rule, the spikes that raise it
   * @param neurons gives the number of values that a variable has
   */
  RuleTraces(
      LoihiRule rule,
      List<EpochSpikes> followed,
      ToIntFunction<Variable> neurons,
      long stream,
      BuildContext context) {
    this.followed = followed;
    this.stream = stream;
    this.context = context;
    specs = rule.traces();
    arithmetic = context.arithmetic();
    keeps = specs.stream().mapToLong(spec -> arithmetic.word(spec.keep(), KEEP_BITS)).toArray();
    impulses = specs.stream().mapToLong(spec -> arithmetic.word(spec.impulse(), 0)).toArray();
    lowest = arithmetic.word(-TraceSpec.MAX - 1, 0);
    highest = arithmetic.word(TraceSpec.MAX, 0);
    for (Variable variable : Variable.values()) {
      history[variable.ordinal()] =
          Registers.rows(
              arithmetic, variable.isTrace() ? rule.epochSteps() : 0, neurons.applyAsInt(variable));
    }
  }

  /** Returns a trace's value for each neuron, at a phase. */
  Registers at(Variable variable, int phase) {
    return history[variable.ordinal()][phase];
  }

  /** Returns the key of the random words that round a variable in a step. */
  long key(Variable variable, long step) {
    return RandomWords.key(stream + variable.ordinal(), step);
  }

  /** Moves the reward trace on by one step. */
  void followReward(long step, int phase) {
    Registers[] rows = history[Variable.R1.ordinal()];
    for (int trace = 0; trace < keeps.length; trace++) {
      if (specs.get(trace).variable() == Variable.R1) {
        long key = key(Variable.R1, step);
        long impulse =
            arithmetic.multiply(
                context.broadcaster().word(),
                impulses[trace],
                REWARD_BITS,
                Rounding.STOCHASTIC,
                RandomWords.word(key, 1));
        long kept = decay(rows[Math.floorMod(phase - 1, rows.length)].get(0), keeps[trace], key, 0);
        rows[phase].set(0, cap(arithmetic.add(kept, impulse)));
      }
    }
  }

  /** Works out every other trace at each phase of the epoch that ends with this step. */
  void followSpikes(long step) {
    for (int trace = 0; trace < keeps.length; trace++) {
      Variable variable = specs.get(trace).variable();
      Registers[] rows = history[variable.ordinal()];
      for (int phase = 0; variable != Variable.R1 && phase < rows.length; phase++) {
        advance(trace, rows, phase, key(variable, step + 1 - rows.length + phase));
      }
    }
  }

  /** Only a neuron's last spike keeps its phase. Earlier ones count from the epoch's start. */
  private void advance(int trace, Registers[] rows, int phase, long key) {
    EpochSpikes spikes = followed.get(trace);
    Registers before = rows[phase == 0 ? rows.length - 1 : phase - 1];
    for (int neuron = 0; neuron < spikes.counts.length; neuron++) {
      long value = before.get(neuron);
      if (phase == 0 && spikes.counts[neuron] > 1) {
        long earlier = arithmetic.word(spikes.counts[neuron] - 1, 0);
        value = cap(arithmetic.add(value, arithmetic.multiply(earlier, impulses[trace], 0)));
      }
      value = decay(value, keeps[trace], key, neuron);
      if (spikes.fired[neuron] != 0 && spikes.lastPhases[neuron] == phase) {
        value = cap(arithmetic.add(value, impulses[trace]));
      }
      rows[phase].set(neuron, value);
    }
  }

  private long decay(long value, long keep, long key, int neuron) {
    return value == 0
        ? 0
        : arithmetic.multiply(
            value, keep, KEEP_BITS, Rounding.STOCHASTIC, RandomWords.word(key, neuron));
  }

  /** The range is part of the rule, so the twin keeps it too. Only the chip counts an overflow. */
  private long cap(long value) {
    boolean above = arithmetic.isAbove(value, highest);
    if (!above && !arithmetic.isAbove(lowest, value)) {
      return value;
    }
    if (arithmetic == Arithmetic.FIXED) {
      context.overflows().add(Overflows.Word.TRACE, Overflow.SATURATE, 1);
    }
    return above ? highest : lowest;
  }

  void clear() {
    for (Registers[] rows : history) {
      for (Registers row : rows) {
        row.clear();
      }
    }
  }

  void state(StateCodec codec) {
    Arrays.stream(history).flatMap(Arrays::stream).forEach(row -> row.state(codec));
  }
}
