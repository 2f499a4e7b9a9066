package dev.picospike.formats.network;

import dev.picospike.core.input.InputModel;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.Node;
import java.util.Arrays;
import java.util.List;

/** Neurons that are fed from outside, or that generate their own spikes. */
public final class InputFormat implements ModelFormat<InputModel> {
  @Override
  public String name() {
    return "input";
  }

  @Override
  public Class<InputModel> type() {
    return InputModel.class;
  }

  @Override
  public List<String> keys() {
    return List.of("probability", "period", "phase", "spike_steps", "on_chip", "graded");
  }

  @Override
  public InputModel read(Fields fields, int size) {
    if (!fields.has("period")) {
      fields.refuse("there is no period", "phase");
    }
    int[][] listed =
        fields
            .each(
                "spike_steps",
                size,
                (node, what) ->
                    node.items("each neuron's " + what).stream()
                        .mapToInt(step -> step.whole(what, 0, Integer.MAX_VALUE))
                        .sorted()
                        .toArray(),
                new int[0])
            .toArray(int[][]::new);
    return new InputModel(
        fields.flag("on_chip", false),
        fields.reals("probability", size, 0, 1, 0),
        fields.wholes("period", size, 0, Integer.MAX_VALUE, 0),
        fields.wholes("phase", size, 0, Integer.MAX_VALUE, 0),
        listed,
        fields.flag("graded", false));
  }

  @Override
  public void write(InputModel input, Node.Mapping population) {
    if (input.isGraded()) {
      population.put("graded", true);
    }
    if (input.onChip()) {
      population.put("on_chip", true);
    }
    PerNeuron.put(
        population, "probability", Arrays.stream(input.probabilities()).mapToObj(Node::of), "0");
    PerNeuron.put(population, "period", Arrays.stream(input.periods()), "0");
    if (population.entries().containsKey("period")) {
      PerNeuron.put(population, "phase", Arrays.stream(input.phases()), "0");
    }
    if (Arrays.stream(input.spikeSteps()).anyMatch(steps -> steps.length > 0)) {
      population.put("spike_steps", Node.list(Arrays.stream(input.spikeSteps()).map(Node::list)));
    }
  }
}
