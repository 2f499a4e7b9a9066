package dev.picospike.spi;

import java.util.List;

/**
 * A neuron model written in Java. To register one, list its class, which needs a public constructor
 * without arguments, in the file {@code META-INF/services/dev.picospike.spi.NeuronType} of its jar.
 *
 * <p>One instance serves every population, on any thread, so it must keep no state of its own.
 * Picospike keeps each neuron's state, and records, saves and clears it.
 */
public interface NeuronType {
  /** Returns what a population writes after {@code model:}. */
  String name();

  /** Returns the keys that a population must give: a whole number, or one for each neuron. */
  List<String> parameters();

  /**
   * Returns the names of the state words, which start at 0. {@code v} and {@code u} are recorded.
   */
  List<String> states();

  /** Returns the width of each state word, sign included, from 2 to 48. */
  default int stateBits() {
    return 24;
  }

  /**
   * Takes one neuron through one step.
   *
   * @param state in the order of {@link #states}, to be changed in place; a value that is then too
   *     wide for its word saturates, and is counted as an overflow
   * @param parameters in the order of {@link #parameters}
   * @param input the weighted sum of the spikes that are due in this step
   * @return whether the neuron fires
   */
  boolean update(long[] state, long[] parameters, long input, long step);
}
