package dev.picospike.loihi;

import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.model.GroupFactory;
import dev.picospike.core.model.NeuronGroup;
import dev.picospike.fixedpoint.WordFormat;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A leaky integrate-and-fire neuron with a current and a voltage. Arrays go by neuron, and values
 * are in state units.
 *
 * @param mantissas whether files give it Loihi's mantissas, so that a weight of 1 is 64 state units
 * @param refractory a neuron that fires rests for one step less than this
 * @param losesInput whether input is lost while it rests and the voltage decays; on Loihi the
 *     current goes on and the voltage is held
 * @param reverse passed from above
 * @param alwaysUpdated pays for an update even when idle
 * @param ideal the unrounded parameters for the float twin, where they differ
 */
public record LifModel(
    boolean mantissas,
    int[] currentDecays,
    int[] voltageDecays,
    int[] biases,
    int[] refractory,
    boolean losesInput,
    Threshold threshold,
    Threshold reverse,
    int[] initialVoltages,
    BitSet alwaysUpdated,
    @Nullable IdealLif ideal,
    PeriodicReset periodicReset)
    implements GroupFactory {
  /** Loihi's weights and thresholds are shifted left by this many bits to become state units. */
  public static final int MANTISSA_SHIFT = 6;

  public static final int MAX_THRESHOLD = 131_071;
  public static final int MAX_BIAS = 4095;
  public static final int MAX_BIAS_EXPONENT = 7;

  /** Parameters stay within this, so that sums of state and parameters fit 32 bits. */
  public static final int MAX_STATE = (1 << (WordFormat.MAX_BITS - 2)) - 1;

  /** A threshold that no voltage passes. */
  public static final int NEVER = Integer.MAX_VALUE;

  /** Neurons with no periodic reset. */
  public LifModel(
      boolean mantissas,
      int[] currentDecays,
      int[] voltageDecays,
      int[] biases,
      int[] refractory,
      boolean losesInput,
      Threshold threshold,
      Threshold reverse,
      int[] initialVoltages,
      BitSet alwaysUpdated,
      @Nullable IdealLif ideal) {
    this(
        mantissas,
        currentDecays,
        voltageDecays,
        biases,
        refractory,
        losesInput,
        threshold,
        reverse,
        initialVoltages,
        alwaysUpdated,
        ideal,
        PeriodicReset.NEVER);
  }

  public LifModel withReset(PeriodicReset other) {
    return new LifModel(
        mantissas,
        currentDecays,
        voltageDecays,
        biases,
        refractory,
        losesInput,
        threshold,
        reverse,
        initialVoltages,
        alwaysUpdated,
        ideal,
        other);
  }

  /** Returns these neurons with other biases, and other unrounded parameters or none. */
  public LifModel withBiases(int[] other, @Nullable IdealLif unrounded) {
    return new LifModel(
        mantissas,
        currentDecays,
        voltageDecays,
        other,
        refractory,
        losesInput,
        threshold,
        reverse,
        initialVoltages,
        alwaysUpdated,
        unrounded,
        periodicReset);
  }

  int inputShift() {
    return mantissas ? MANTISSA_SHIFT : 0;
  }

  @Override
  public boolean takesAnyOrder() {
    return true;
  }

  @Override
  public NeuronGroup build(int population, BuildContext context) {
    return context.arithmetic() == Arithmetic.FIXED
        ? new LifGroup(this, population, context)
        : new FloatLifGroup(this, population, context);
  }
}
