package dev.picospike.core.chip;

/**
 * What a neuron that is a program asks of a core, in place of the built-in neuron.
 *
 * @param population whose parameters it was worked out for
 * @param parameterBits of the parameters that differ from neuron to neuron
 * @param arithmetic the adds and multiplies of one update
 */
public record NeuronDesign(
    String population, int stateBits, int parameterBits, int ports, Actions arithmetic) {
  public int multiplies() {
    return (int) arithmetic.list().stream().filter(Actions.Multiply.class::isInstance).count();
  }

  public int adds() {
    return arithmetic.list().size() - multiplies();
  }

  /** Returns the core memory that each neuron takes. */
  public int memoryBits() {
    return stateBits + parameterBits;
  }

  /**
   * The built-in neuron's word has room for parameters too, so a like program pays a like price.
   */
  int wordBits() {
    return stateBits + Math.max(parameterBits, CoreCircuits.PARAMETER_BITS);
  }
}
