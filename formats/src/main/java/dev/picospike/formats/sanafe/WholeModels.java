package dev.picospike.formats.sanafe;

import dev.picospike.core.model.GroupFactory;
import dev.picospike.fixedpoint.Decay;
import dev.picospike.loihi.LifModel;
import dev.picospike.loihi.ResetMode;
import dev.picospike.loihi.Threshold;
import dev.picospike.loihi.TrueNorthModel;
import dev.picospike.loihi.decimal.Soma;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Turns somas into the models that keep whole state units in 32 bits, and so run much faster. */
record WholeModels(List<Soma> somas) {
  /** Returns whether a soma has a whole model, once its values are rounded. */
  static boolean canRound(Soma soma) {
    return soma.updates() != Soma.Updates.ON_INPUT
        && DoubleStream.of(soma.voltageKeep(), soma.currentKeep())
            .allMatch(keep -> keep >= 0 && keep <= 1);
  }

  /** Returns whether that rounding changes nothing. A current that decays soon has decimals. */
  static boolean isExact(Soma soma) {
    return StateUnits.isWholeDecay(soma.voltageKeep())
        && DoubleStream.of(
                soma.currentKeep(),
                soma.bias(),
                soma.leak(),
                soma.initialVoltage(),
                soma.threshold().voltage(),
                soma.threshold().reset(),
                soma.reverse().voltage(),
                soma.reverse().reset())
            .allMatch(StateUnits::isWhole);
  }

  GroupFactory as(Soma.Kind kind) {
    Threshold threshold = threshold(Soma::threshold);
    Threshold reverse = threshold(Soma::reverse);
    BitSet alwaysUpdated = flags(soma -> soma.updates() == Soma.Updates.ALWAYS);
    if (kind == Soma.Kind.TRUENORTH) {
      return new TrueNorthModel(
          wholes(Soma::bias),
          wholes(Soma::leak),
          flags(Soma::addsLeak),
          threshold,
          reverse,
          alwaysUpdated);
    }
    return new LifModel(
        false,
        decays(Soma::currentKeep),
        decays(Soma::voltageKeep),
        wholes(Soma::bias),
        wholes(Soma::refractory),
        true,
        threshold,
        reverse,
        wholes(Soma::initialVoltage),
        alwaysUpdated,
        null);
  }

  private Threshold threshold(Function<Soma, Soma.Level> level) {
    return new Threshold(
        wholes(soma -> level.apply(soma).voltage()),
        somas.stream().map(soma -> level.apply(soma).mode()).toArray(ResetMode[]::new),
        wholes(soma -> level.apply(soma).reset()));
  }

  /** The cast makes an infinite threshold {@link LifModel#NEVER}. */
  private int[] wholes(ToDoubleFunction<Soma> value) {
    return somas.stream().mapToInt(soma -> (int) Math.rint(value.applyAsDouble(soma))).toArray();
  }

  /** SANA-FE writes what is kept, and Loihi what is lost. */
  private int[] decays(ToDoubleFunction<Soma> keep) {
    return wholes(soma -> Decay.ONE - keep.applyAsDouble(soma) * Decay.ONE);
  }

  private BitSet flags(Predicate<Soma> test) {
    BitSet flags = new BitSet();
    for (int neuron = 0; neuron < somas.size(); neuron++) {
      flags.set(neuron, test.test(somas.get(neuron)));
    }
    return flags;
  }
}
