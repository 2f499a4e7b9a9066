package dev.picospike.core.model;

import dev.picospike.core.activity.Activity;
import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.arithmetic.Overflows;
import dev.picospike.core.chip.ChipWords;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.signal.Broadcaster;
import dev.picospike.fixedpoint.RandomWords;
import dev.picospike.kernels.Kernels;

/**
 * What a population and the synapses into it are built with. The overflows are that population's
 * own.
 */
public record BuildContext(
    NetworkSpec network,
    ChipWords words,
    Arithmetic arithmetic,
    Kernels kernels,
    long seed,
    Activity activity,
    Overflows overflows,
    Broadcaster broadcaster) {
  /** Returns a random stream of its own for one purpose of one part. */
  public long stream(String part, String purpose) {
    return RandomWords.stream(RandomWords.stream(seed, purpose), part);
  }
}
