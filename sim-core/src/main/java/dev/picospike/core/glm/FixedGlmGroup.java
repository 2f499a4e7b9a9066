package dev.picospike.core.glm;

import dev.picospike.core.StateCodec;
import dev.picospike.core.arithmetic.Overflows;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.signal.FixedSignalFilter;
import dev.picospike.fixedpoint.Decay;
import dev.picospike.fixedpoint.Overflow;
import dev.picospike.fixedpoint.RandomWords;
import dev.picospike.fixedpoint.Rounding;
import dev.picospike.fixedpoint.SigmoidTable;

/**
 * Probabilistic neurons in the chip's integers. Doubles appear only in what it reports to the host.
 */
final class FixedGlmGroup extends GlmGroup<FixedSynapseBank> {
  private static final int FRACTION = SigmoidTable.FRACTION_BITS;
  private static final int RATE_BITS = 24;
  private static final int GAIN_BITS = 11;
  private static final int MAX_GAIN_SHIFT = 30;

  /** Stands for an infinite argument: past the table, and with a finite logarithm. */
  private static final long CERTAIN = 32L << FRACTION;

  private final GlmFormats formats;
  private final SigmoidTable sigmoid;
  private final FixedSignalFilter filter;
  private final long stream;
  private final long inverseBandwidth;
  private final int keep;
  private final int errorGain;
  private final long rateMantissa;
  private final int rateFraction;
  private final long sparsityWeight;
  private final long logOfRate;
  private final long logOfSilence;
  private final int[] potentials;

  FixedGlmGroup(GlmModel model, int index, BuildContext context) {
    this(model, index, context, GlmFormats.of(context.words().learning()));
  }

  private FixedGlmGroup(GlmModel model, int index, BuildContext context, GlmFormats formats) {
    super(
        model,
        index,
        context,
        (name, connectivity, synapses, origin) ->
            new FixedSynapseBank(name, connectivity, synapses, formats, origin, context));
    this.formats = formats;
    sigmoid = new SigmoidTable(context.words().learning().sigmoidBits());
    filter = (FixedSignalFilter) context.broadcaster().filter();
    stream = context.stream(population.name(), "round");
    inverseBandwidth = model.bandwidth() == 0 ? 0 : word(1 / model.bandwidth());
    boolean batch = learning.rule() == LearningSettings.Rule.BATCH;
    keep = batch ? Decay.ONE : (int) Math.round(learning.kappa() * Decay.ONE);
    errorGain = batch ? Decay.ONE : Decay.ONE - keep;
    rateFraction = rate() == 0 ? 0 : RATE_BITS - Math.getExponent(rate());
    rateMantissa = Math.round(Math.scalb(rate(), rateFraction));
    sparsityWeight = word(learning.sparsityWeight());
    logOfRate = word(StrictMath.log(learning.sparsityRate()));
    logOfSilence = word(StrictMath.log1p(-learning.sparsityRate()));
    potentials = new int[population.size()];
  }

  private static long word(double value) {
    return Math.round(Math.scalb(value, FRACTION));
  }

  private static long rescale(long value, int shift) {
    return shift >= 0 ? Rounding.NEAREST.shiftRight(value, shift, 0) : value << -shift;
  }

  @Override
  boolean draw(int neuron, long step, int randomWord) {
    long sum = 0;
    for (int i = 0; i < banks.size(); i++) {
      sum += banks.get(i).dot(neuron, step);
    }
    potentials[neuron] =
        context
            .overflows()
            .fit(
                Overflows.Word.POTENTIAL,
                formats.potential(),
                rescale(
                    sum,
                    formats.weightFraction()
                        + formats.traceFraction()
                        - formats.potentialFraction()));
    return randomWord >>> (Integer.SIZE - FRACTION) < sigmoid.probability(argument(neuron));
  }

  private long argument(int neuron) {
    if (inverseBandwidth == 0) {
      return potentials[neuron] > 0 ? CERTAIN : -CERTAIN;
    }
    return rescale(potentials[neuron] * inverseBandwidth, formats.potentialFraction());
  }

  private long logProbability(int neuron) {
    return sigmoid.logProbability(fired(neuron) ? argument(neuron) : -argument(neuron));
  }

  @Override
  void report(int neuron) {
    filter.add(
        model.visible()
            ? logProbability(neuron)
            : rescale(
                sparsityWeight
                    * ((fired(neuron) ? logOfRate : logOfSilence) - logProbability(neuron)),
                FRACTION));
  }

  @Override
  void track(int neuron, long step, boolean tookPart) {
    long error =
        tookPart
            ? (fired(neuron) ? SigmoidTable.ONE : 0) - sigmoid.probability(argument(neuron))
            : 0;
    int scaled =
        (int)
            Rounding.STOCHASTIC.shiftRight(
                error * errorGain,
                FRACTION + Decay.BITS - GlmFormats.ERROR_FRACTION,
                RandomWords.word(RandomWords.key(stream, step), neuron));
    for (int i = 0; i < banks.size(); i++) {
      if (banks.get(i).plastic) {
        banks.get(i).track(neuron, step, keep, scaled);
      }
    }
  }

  /** Rounds rate times signal to a mantissa and a shift, which a lane can multiply by. */
  @Override
  void apply(long step, int halvings) {
    long product = rateMantissa * (modulated ? context.broadcaster().word() : SigmoidTable.ONE);
    int fraction =
        rateFraction
            + halvings
            + FRACTION
            + formats.eligibilityFraction()
            - formats.weightFraction();
    int excess = Long.SIZE - Long.numberOfLeadingZeros(Math.abs(product)) - GAIN_BITS;
    int shift = Math.max(1, Math.min(MAX_GAIN_SHIFT, fraction - Math.max(0, excess)));
    long gain =
        fraction < shift
            ? product << Math.min(GAIN_BITS, shift - fraction)
            : Rounding.STOCHASTIC.shiftRight(
                product,
                Math.min(Long.SIZE - 2, fraction - shift),
                RandomWords.word(RandomWords.key(stream, step), -1));
    if (Math.abs(gain) > 1 << GAIN_BITS) {
      context.overflows().add(Overflows.Word.SIGNAL, Overflow.SATURATE, 1);
      gain = (long) Long.signum(gain) << GAIN_BITS;
    }
    for (int i = 0; i < banks.size(); i++) {
      if (banks.get(i).plastic) {
        banks.get(i).apply(step, (int) gain, shift);
      }
    }
  }

  @Override
  public double voltage(int neuron) {
    return potentials[neuron];
  }

  @Override
  public double probability(int neuron) {
    return Math.scalb((double) sigmoid.probability(argument(neuron)), -FRACTION);
  }

  @Override
  public double logOdds(int neuron) {
    return Math.scalb((double) argument(neuron), -FRACTION);
  }

  @Override
  public double logLikelihood(int neuron) {
    return Math.scalb((double) logProbability(neuron), -FRACTION);
  }

  @Override
  public void state(StateCodec codec) {
    super.state(codec);
    codec.ints(potentials);
  }
}
