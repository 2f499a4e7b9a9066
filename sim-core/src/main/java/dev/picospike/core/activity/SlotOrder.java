package dev.picospike.core.activity;

/**
 * The order in which the host stores a population. A convolution's target keeps the channels of a
 * pixel together, so that a spike adds whole rows.
 *
 * @param channels 1 where slots are simply neurons
 */
public record SlotOrder(int size, int channels) {
  public static SlotOrder plain(int size) {
    return new SlotOrder(size, 1);
  }

  public int slotOf(int neuron) {
    return channels == 1
        ? neuron
        : neuron % (size / channels) * channels + neuron / (size / channels);
  }

  /** Returns the neuron in each slot. */
  public int[] neurons() {
    int[] neurons = new int[size];
    int plane = size / channels;
    for (int slot = 0; slot < size; slot++) {
      neurons[slot] = slot % channels * plane + slot / channels;
    }
    return neurons;
  }
}
