package dev.picospike.loihi.decimal;

import dev.picospike.core.StateCodec;
import dev.picospike.core.activity.LearningOperation;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.arithmetic.Overflows;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.model.NeuronGroup;
import dev.picospike.core.model.Synapses;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Probe;
import dev.picospike.core.network.Projection;
import dev.picospike.fixedpoint.RandomWords;
import dev.picospike.fixedpoint.Rounding;
import dev.picospike.fixedpoint.WordFormat;
import dev.picospike.loihi.ResetMode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Runs decimal neurons. The chip's words hold the whole state units of a value, and nine decimals
 * follow them. Under float arithmetic the voltage is not cut, and the words are the widest.
 */
final class DecimalGroup implements NeuronGroup {
  /** 2^-53 of a state unit, in the units of {@link #residues}. */
  private static final long LAST_BIT = 111_022;

  private final List<Projection> projections;
  private final PopulationActivity activity;
  private final Overflows overflows;
  private final WordFormat voltageWord;
  private final WordFormat currentWord;
  private final Rounding rounding;
  private final boolean cuts;
  private final long cutStream;
  private final Dendrites dendrites;
  private final NoiseSource noise;
  private final Constants[] constants;

  /** For each neuron, the taps that it pays for as filters. Empty if none does. */
  private final int[] filters;

  private final long[] voltages;
  private final long[] currents;

  /**
   * Twelve more decimals of each current. A current that has all but died away still decides the
   * cut of a voltage that would otherwise be whole.
   */
  private final long[] residues;

  private final int[] restSteps;
  private boolean first = true;

  /** A soma's values as integers. */
  private record Constants(
      Soma soma,
      long bias,
      long voltageKeep,
      long currentKeep,
      long leak,
      long initialVoltage,
      long threshold,
      long reset,
      long reverseThreshold,
      long reverseReset) {
    static Constants of(Soma soma) {
      return new Constants(
          soma,
          Decimals.value(soma.bias()),
          Decimals.factor(soma.voltageKeep()),
          Decimals.factor(soma.currentKeep()),
          Decimals.value(soma.leak()),
          Decimals.value(soma.initialVoltage()),
          Decimals.value(soma.threshold().voltage()),
          Decimals.value(soma.threshold().reset()),
          Decimals.value(soma.reverse().voltage()),
          Decimals.value(soma.reverse().reset()));
    }
  }

  DecimalGroup(DecimalModel model, int index, BuildContext context) {
    Population population = context.network().populations().get(index);
    int size = population.size();
    projections = context.network().projections();
    activity = context.activity().population(index);
    overflows = context.overflows();
    cuts = context.arithmetic() == Arithmetic.FIXED;
    WordFormat widest = WordFormat.saturating(WordFormat.MAX_BITS);
    voltageWord = cuts ? context.words().neuron().voltage() : widest;
    currentWord = cuts ? context.words().neuron().current() : widest;
    rounding = context.words().neuron().rounding();
    cutStream = context.stream(population.name(), "decay");
    dendrites = new Dendrites(model.dendrites(), index, context, this::fitCurrent);
    noise = new NoiseSource(model.noises(), context.stream(population.name(), "noise"));
    constants = new Constants[size];
    for (int neuron = 0; neuron < size; neuron++) {
      Soma soma = model.somas().get(neuron);
      constants[neuron] =
          neuron > 0 && soma.equals(constants[neuron - 1].soma())
              ? constants[neuron - 1]
              : Constants.of(soma);
    }
    // A named dendrite unit has a price of its own, which covers its taps.
    int[] taps =
        IntStream.range(0, size)
            .map(
                neuron ->
                    population.dendriteUnits().get(neuron).isEmpty()
                        ? model.dendrites().get(neuron).taps()
                        : 0)
            .toArray();
    filters = Arrays.stream(taps).anyMatch(count -> count > 0) ? taps : new int[0];
    voltages = new long[size];
    currents = new long[size];
    residues = new long[size];
    restSteps = new int[size];
    clear();
  }

  @Override
  public void update(long step, boolean learns) {
    int slot = dendrites.slot(step);
    long cutKey = RandomWords.key(cutStream, step);
    noise.begin(step);
    for (int neuron = 0; neuron < voltages.length; neuron++) {
      Constants own = constants[neuron];
      Soma.Updates updates = own.soma().updates();
      boolean runs = updates != Soma.Updates.ON_INPUT || dendrites.isDue(slot, neuron);
      long input = dendrites.step(slot, neuron);
      if (runs) {
        if (input != Dendrites.NOTHING
            || voltages[neuron] != 0
            || own.bias() != 0
            || updates == Soma.Updates.ALWAYS) {
          activity.markUpdated(neuron);
        }
        integrate(neuron, input == Dendrites.NOTHING ? 0 : input, cutKey);
      }
    }
    if (filters.length > 0) {
      System.arraycopy(
          filters, 0, activity.work(LearningOperation.FILTER_UPDATE), 0, filters.length);
    }
    first = false;
  }

  private void integrate(int neuron, long input, long cutKey) {
    Constants own = constants[neuron];
    long voltage = voltages[neuron];
    if (own.soma().kind() == Soma.Kind.TRUENORTH) {
      voltage += own.leak() * (own.soma().addsLeak() ? 1 : -Long.signum(voltage));
    } else {
      voltage = first ? voltage : Decimals.times(voltage, own.voltageKeep());
      voltage = cuts ? cut(voltage, cutKey, neuron) : voltage;
    }
    decayCurrent(neuron, own.currentKeep());
    voltage += noise.ofVoltage(neuron);
    if (restSteps[neuron] > 0) {
      restSteps[neuron]--;
      voltages[neuron] = fitVoltage(voltage);
      return;
    }
    currents[neuron] = fitCurrent(currents[neuron] + input);
    voltage = withResidue(voltage + own.bias() + currents[neuron], residues[neuron]);
    voltages[neuron] = fitVoltage(settle(neuron, fitVoltage(voltage)));
  }

  private long cut(long voltage, long key, int neuron) {
    long addend =
        switch (rounding) {
          case TOWARD_ZERO -> voltage < 0 ? Decimals.UNIT - 1 : 0;
          case FLOOR -> 0;
          case NEAREST -> Decimals.UNIT / 2;
          case STOCHASTIC -> RandomWords.below(key, neuron, (int) Decimals.UNIT);
        };
    return Math.floorDiv(voltage + addend, Decimals.UNIT) * Decimals.UNIT;
  }

  private void decayCurrent(int neuron, long keep) {
    if (keep == 0) {
      currents[neuron] = 0;
      return;
    }
    long current = Decimals.times(currents[neuron], keep);
    long residue =
        Decimals.remainder(currents[neuron], keep, current)
            + Decimals.times(residues[neuron], keep);
    currents[neuron] = fitCurrent(current + residue / Decimals.ONE);
    // A decay never takes a current all the way to zero, so its sign outlasts its digits.
    residues[neuron] =
        residue == 0 && current == 0
            ? Long.signum(residues[neuron]) * (long) Long.signum(keep)
            : residue % Decimals.ONE;
  }

  /** A residue moves the last decimal, unless it is below the 53 bits that SANA-FE keeps. */
  private static long withResidue(long voltage, long residue) {
    if (residue == 0) {
      return voltage;
    }
    long moved = voltage + Long.signum(residue);
    return Math.abs(residue) > LAST_BIT * Long.highestOneBit(Math.abs(moved) / Decimals.UNIT)
        ? moved
        : voltage;
  }

  /** Compares a voltage with both thresholds, and returns it after any reset. */
  private long settle(int neuron, long voltage) {
    Constants own = constants[neuron];
    Soma soma = own.soma();
    boolean leaky = soma.kind() == Soma.Kind.LEAKY;
    long lift = noise.ofThreshold(neuron);
    boolean fires = leaky ? voltage + lift > own.threshold() : voltage + lift >= own.threshold();
    long after = voltage;
    if (fires) {
      activity.fire(neuron);
      activity.markUpdated(neuron);
      restSteps[neuron] = soma.refractory() - 1;
      after = soma.threshold().mode().apply(voltage, own.threshold(), own.reset());
    }
    if (leaky
        ? after + lift >= own.reverseThreshold()
        : fires || after + lift > own.reverseThreshold()) {
      return after;
    }
    ResetMode mode = soma.reverse().mode();
    // As in the truenorth model, a soft reverse reset adds the threshold.
    return !leaky && mode == ResetMode.SOFT
        ? after + own.reverseThreshold()
        : mode.apply(after, own.reverseThreshold(), own.reverseReset());
  }

  private long fitVoltage(long value) {
    return fit(Overflows.Word.VOLTAGE, voltageWord, value);
  }

  private long fitCurrent(long value) {
    return fit(Overflows.Word.CURRENT, currentWord, value);
  }

  private long fit(Overflows.Word word, WordFormat format, long value) {
    long whole = value / Decimals.UNIT;
    return format.holds(whole) ? value : overflows.fit(word, format, whole) * Decimals.UNIT;
  }

  @Override
  public Synapses connect(int projection) {
    return dendrites.connect(projections.get(projection));
  }

  @Override
  public boolean has(Probe probe) {
    return true;
  }

  @Override
  public double voltage(int neuron) {
    return (double) voltages[neuron] / Decimals.UNIT;
  }

  @Override
  public double current(int neuron) {
    return (double) currents[neuron] / Decimals.UNIT;
  }

  @Override
  public void clear() {
    for (int neuron = 0; neuron < voltages.length; neuron++) {
      voltages[neuron] = constants[neuron].initialVoltage();
    }
    Arrays.fill(currents, 0);
    Arrays.fill(residues, 0);
    Arrays.fill(restSteps, 0);
    dendrites.clear();
    first = true;
  }

  @Override
  public void state(StateCodec codec) {
    codec.longs(voltages);
    codec.longs(currents);
    codec.longs(residues);
    codec.ints(restSteps);
    dendrites.state(codec);
    first = codec.flag(first);
  }
}
