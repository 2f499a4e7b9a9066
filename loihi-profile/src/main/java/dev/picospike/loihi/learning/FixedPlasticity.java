package dev.picospike.loihi.learning;

import dev.picospike.core.StateCodec;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.arithmetic.Overflows;
import dev.picospike.core.delivery.Inbox;
import dev.picospike.core.delivery.SparseDelivery;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.model.Synapses;
import dev.picospike.core.network.IntegerSynapses;
import dev.picospike.core.network.SynapseModel;
import dev.picospike.core.signal.FixedSignalFilter;
import dev.picospike.fixedpoint.Overflow;
import dev.picospike.fixedpoint.RandomWords;
import dev.picospike.fixedpoint.Rounding;
import dev.picospike.kernels.RuleKernel;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Loihi's learning engine, in its integers. Whole rows of a dense projection go through the vector
 * kernel.
 */
final class FixedPlasticity extends Plasticity {
  private static final int KEEP_BITS = 24;

  private final Synapses delivery;
  private final RuleKernel kernel;
  private final boolean byRows;
  private final long stream;
  private final long[] keys = new long[2];

  /** Weights, then tags, with their ranges. */
  private final int[][] values;

  private final int[] mins;
  private final int[] maxes;

  /** [variable][step of the epoch][neuron]. */
  private final int[][][] history = new int[Variable.values().length][][];

  private final int[] keeps;
  private final int[][] sums;
  private final int[] products;
  private final int[] gathered;

  FixedPlasticity(LoihiRule rule, int projectionIndex, Inbox inbox, BuildContext context) {
    super(rule, projectionIndex, context);
    IntegerSynapses synapses = (IntegerSynapses) projection.synapses();
    values =
        new int[][] {
          SparseDelivery.weightsByRow(projection.connectivity(), synapses),
          new int[rule.tagChange().isEmpty() ? 0 : index.size()]
        };
    mins = new int[] {synapses.encoding().min(), LoihiRule.TAG_MIN};
    maxes = new int[] {synapses.encoding().max(), LoihiRule.TAG_MAX};
    delivery = inbox.connectLive(projection, values[0]);
    kernel = context.kernels().rule();
    byRows =
        index.dense
            && Arrays.stream(formulas)
                .flatMap(formula -> Arrays.stream(formula.terms))
                .allMatch(term -> term.largestProduct() <= Integer.MAX_VALUE);
    stream = context.stream(projection.name(), "rule");
    int targetCount = targets.fired.length;
    for (Variable variable : Variable.values()) {
      history[variable.ordinal()] =
          new int[variable.isTrace() ? rule.epochSteps() : 0][neuronsOf(variable)];
    }
    keeps =
        rule.traces().stream()
            .mapToInt(trace -> (int) Math.round(Math.scalb(trace.keep(), KEEP_BITS)))
            .toArray();
    sums = new int[2][targetCount];
    products = new int[targetCount];
    gathered = new int[targetCount];
  }

  @Override
  public void deliver(long step, PopulationActivity source) {
    delivery.deliver(step, source);
  }

  private long key(int purpose, long step) {
    return RandomWords.key(stream + purpose, step);
  }

  private static int decay(int value, int keep, long key, int neuron) {
    return value == 0
        ? 0
        : (int)
            Rounding.STOCHASTIC.shiftRight(
                (long) value * keep, KEEP_BITS, RandomWords.word(key, neuron));
  }

  @Override
  void feelReward(long step, int phase) {
    for (int i = 0; i < keeps.length; i++) {
      TraceSpec trace = rule.traces().get(i);
      if (trace.variable() == Variable.R1) {
        int[][] own = history[Variable.R1.ordinal()];
        long key = key(Variable.R1.ordinal(), step);
        long impulse =
            Rounding.STOCHASTIC.shiftRight(
                context.broadcaster().word() * trace.impulse(),
                FixedSignalFilter.FRACTION_BITS,
                RandomWords.word(key, 1));
        own[phase][0] =
            cap(decay(own[Math.floorMod(phase - 1, own.length)][0], keeps[i], key, 0) + impulse);
      }
    }
  }

  @Override
  void replayTraces(long step) {
    for (int i = 0; i < keeps.length; i++) {
      TraceSpec trace = rule.traces().get(i);
      int[][] own = history[trace.variable().ordinal()];
      for (int phase = 0; trace.variable() != Variable.R1 && phase < own.length; phase++) {
        replay(
            own,
            phase,
            followed.get(i),
            trace.impulse(),
            keeps[i],
            key(trace.variable().ordinal(), step + 1 - own.length + phase));
      }
    }
    keys[0] = key(Variable.W.ordinal(), step);
    keys[1] = key(Variable.T.ordinal(), step);
  }

  /** Only a neuron's last spike keeps its step; earlier ones count from the epoch's start. */
  private void replay(int[][] own, int phase, EpochSpikes spikes, int impulse, int keep, long key) {
    int[] before = own[phase == 0 ? own.length - 1 : phase - 1];
    for (int neuron = 0; neuron < before.length; neuron++) {
      int value =
          phase == 0 && spikes.counts[neuron] > 1
              ? cap(before[neuron] + (spikes.counts[neuron] - 1L) * impulse)
              : before[neuron];
      value = decay(value, keep, key, neuron);
      own[phase][neuron] =
          spikes.fired[neuron] != 0 && spikes.lastPhases[neuron] == phase
              ? cap((long) value + impulse)
              : value;
    }
  }

  private int cap(long trace) {
    int capped = (int) Math.max(-TraceSpec.MAX - 1, Math.min(TraceSpec.MAX, trace));
    context.overflows().add(Overflows.Word.TRACE, Overflow.SATURATE, capped == trace ? 0 : 1);
    return capped;
  }

  private int read(Variable variable, int phase, int synapse, int source, int target) {
    return switch (variable) {
      case X0 -> sources.fired[source];
      case Y0 -> targets.fired[target];
      case W -> values[0][synapse];
      case T -> values[1][synapse];
      case R1 -> history[variable.ordinal()][phase][0];
      case X1, X2 -> history[variable.ordinal()][phase][source];
      case Y1, Y2, Y3 -> history[variable.ordinal()][phase][target];
    };
  }

  @Override
  void updateSynapse(int synapse, int source, int target) {
    // Both formulas read the values from before either changes.
    int weightSum = sum(0, synapse, source, target);
    if (values[1].length > 0) {
      store(1, synapse, sum(1, synapse, source, target));
    }
    store(0, synapse, weightSum);
  }

  private int sum(int formula, int synapse, int source, int target) {
    int sum = values[formula][synapse] << RuleKernel.FRACTION_BITS;
    for (Term term : formulas[formula].terms) {
      if (isOpen(term, source, target)) {
        int phase = phase(term, source, target);
        long product = term.mantissa();
        for (Factor factor : term.factors()) {
          product *= factor.apply(read(factor.variable(), phase, synapse, source, target));
        }
        sum = RuleKernel.add(sum, product, term.rightShift(), term.leftShift());
      }
    }
    return sum;
  }

  private void store(int formula, int synapse, int sum) {
    int rounded = RuleKernel.round(sum, RandomWords.word(keys[formula], synapse));
    values[formula][synapse] = Math.max(mins[formula], Math.min(maxes[formula], rounded));
    countSaturations(formula, values[formula][synapse] == rounded ? 0 : 1);
  }

  private void countSaturations(int formula, int count) {
    context
        .overflows()
        .add(
            formula == 0 ? Overflows.Word.WEIGHT : Overflows.Word.ELIGIBILITY,
            Overflow.SATURATE,
            count);
  }

  @Override
  void updateRow(int source) {
    if (!byRows) {
      super.updateRow(source);
      return;
    }
    int at = index.rowStart(source);
    int used = values[1].length > 0 ? 2 : 1;
    for (int formula = 0; formula < used; formula++) {
      kernel.begin(sums[formula], values[formula], at, 0, products.length);
      for (Term term : formulas[formula].terms) {
        if (term.gate() == Term.Gate.TARGET || isOpen(term, source, 0)) {
          multiplyOut(term, source, at);
          kernel.accumulate(
              sums[formula], products, 0, products.length, term.rightShift(), term.leftShift());
        }
      }
    }
    for (int formula = 0; formula < used; formula++) {
      countSaturations(
          formula,
          kernel.commit(
              sums[formula],
              values[formula],
              at,
              0,
              products.length,
              mins[formula],
              maxes[formula],
              keys[formula]));
    }
  }

  private void multiplyOut(Term term, int source, int at) {
    boolean phaseVaries = term.gate() == Term.Gate.TARGET && rule.epochSteps() > 1;
    int phase = term.gate() == Term.Gate.TARGET ? 0 : phase(term, source, 0);
    int shared = term.mantissa();
    for (Factor factor : term.factors()) {
      if (isShared(factor.variable(), phaseVaries)) {
        shared *= factor.apply(read(factor.variable(), phase, at, source, 0));
      }
    }
    Arrays.fill(products, shared);
    if (term.gate() == Term.Gate.TARGET) {
      kernel.multiply(products, targets.fired, 0, 0, products.length, 0, 0, 1);
    }
    for (Factor factor : term.factors()) {
      Variable variable = factor.variable();
      if (!isShared(variable, phaseVaries)) {
        boolean stored = variable == Variable.W || variable == Variable.T;
        int[] row =
            stored
                ? values[variable == Variable.W ? 0 : 1]
                : variable == Variable.Y0
                    ? targets.fired
                    : phaseVaries ? gather(variable, source) : history[variable.ordinal()][phase];
        kernel.multiply(
            products,
            row,
            stored ? at : 0,
            0,
            products.length,
            factor.offset(),
            factor.min(),
            factor.max());
      }
    }
  }

  /** Returns whether a variable has one value for a whole row. */
  private static boolean isShared(Variable variable, boolean phaseVaries) {
    return variable == Variable.X0
        || (!phaseVaries && (variable.followsSource() || variable == Variable.R1));
  }

  private int[] gather(Variable variable, int source) {
    for (int target = 0; target < gathered.length; target++) {
      gathered[target] = read(variable, targets.lastPhases[target], 0, source, target);
    }
    return gathered;
  }

  @Override
  public SynapseModel learned(SynapseModel model) {
    int[] weights = new int[index.size()];
    for (int synapse = 0; synapse < weights.length; synapse++) {
      weights[index.weightIndex(synapse)] = values[0][synapse];
    }
    return ((IntegerSynapses) model).withLearned(at -> weights[at]);
  }

  @Override
  public void clear() {
    super.clear();
    for (int[][] trace : history) {
      for (int[] row : trace) {
        Arrays.fill(row, 0);
      }
    }
  }

  @Override
  public void state(StateCodec codec) {
    super.state(codec);
    Stream.concat(Arrays.stream(values), Arrays.stream(history).flatMap(Arrays::stream))
        .forEach(codec::ints);
  }
}
