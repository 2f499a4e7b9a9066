package dev.picospike.core.mapping;

import java.util.List;

/**
 * The order in which neurons fill cores, and how much of their load a core may take.
 *
 * @param neurons by population; an empty order is the neurons' own
 * @param loads by running number; empty for no limit but the chip's
 */
public record FillOrder(List<int[]> neurons, double[] loads, double capacity) {
  public static final FillOrder PLAIN =
      new FillOrder(List.of(), new double[0], Double.POSITIVE_INFINITY);

  int neuron(int population, int place) {
    return neurons.isEmpty() ? place : neurons.get(population)[place];
  }

  double load(int neuron) {
    return loads.length == 0 ? 0 : loads[neuron];
  }
}
