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
import dev.picospike.fixedpoint.Overflow;
import dev.picospike.fixedpoint.RandomWords;
import dev.picospike.kernels.RuleKernel;
import java.util.Arrays;

/**
 * Loihi's learning engine, in its integers. Whole rows of a dense projection go through the vector
 * kernel.
 */
final class FixedPlasticity extends Plasticity {

  private final Synapses delivery;
  private final RuleKernel kernel;
  private final boolean byRows;

  /** The keys of this epoch's random words: the weights', then the tags'. */
  private final long[] keys = new long[2];

  /** Index 0 of these is for the weights and index 1 for the tags, each with its range. */
  private final int[][] values;

  private final int[] mins;
  private final int[] maxes;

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

    int targetCount = targets.fired.length;

    sums = new int[2][targetCount];
    products = new int[targetCount];
    gathered = new int[targetCount];
  }

  @Override
  public void deliver(long step, PopulationActivity source) {
    delivery.deliver(step, source);
  }

  @Override
  void beginUpdates(long step) {
    keys[0] = traces.key(Variable.W, step);
    keys[1] = traces.key(Variable.T, step);
  }

  private int read(Variable variable, int phase, int synapse, int source, int target) {
    return switch (variable) {
      case X0 -> sources.fired[source];
      case Y0 -> targets.fired[target];
      case W -> values[0][synapse];
      case T -> values[1][synapse];
      case R1 -> traces.at(variable, phase).ints()[0];
      case X1, X2 -> traces.at(variable, phase).ints()[source];
      case Y1, Y2, Y3 -> traces.at(variable, phase).ints()[target];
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

  /** Fills the products with a term's value for each synapse of a source's row. */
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
                    : phaseVaries ? gather(variable, source) : traces.at(variable, phase).ints();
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
  void synapseState(StateCodec codec) {
    Arrays.stream(values).forEach(codec::ints);
  }
}
