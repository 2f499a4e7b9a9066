package dev.picospike.core.input;

import dev.picospike.core.model.BuildContext;
import dev.picospike.core.model.GroupFactory;
import dev.picospike.core.model.NeuronGroup;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Neurons that fire as they are told: by the caller, and by any generator of their own.
 *
 * @param onChip whether they sit on a core, where their spikes are priced and recorded
 * @param probabilities by neuron, of a spike in each step
 * @param periods by neuron, steps between regular spikes, or 0 for none
 * @param phases by neuron, the step of the first regular spike
 * @param spikeSteps by neuron, sorted
 * @param isGraded whether it can be fed values; its generators send 1
 */
public record InputModel(
    boolean onChip,
    double[] probabilities,
    int[] periods,
    int[] phases,
    int[][] spikeSteps,
    boolean isGraded)
    implements GroupFactory {
  /** Binary inputs. */
  public InputModel(
      boolean onChip, double[] probabilities, int[] periods, int[] phases, int[][] spikeSteps) {
    this(onChip, probabilities, periods, phases, spikeSteps, false);
  }

  public InputModel asGraded() {
    return new InputModel(onChip, probabilities, periods, phases, spikeSteps, true);
  }

  /** Off-chip inputs with no generator. */
  public static InputModel silent(int size) {
    int[][] none = new int[size][];
    Arrays.fill(none, new int[0]);
    return new InputModel(false, new double[size], new int[size], new int[size], none);
  }

  public boolean generates() {
    return IntStream.range(0, periods.length)
        .anyMatch(i -> probabilities[i] > 0 || periods[i] > 0 || spikeSteps[i].length > 0);
  }

  @Override
  public boolean isInput() {
    return true;
  }

  @Override
  public NeuronGroup build(int population, BuildContext context) {
    return new InputGroup(
        this,
        context.activity().population(population),
        context.stream(context.network().populations().get(population).name(), "input"),
        context.overflows());
  }
}
