package dev.picospike.core.program;

import dev.picospike.core.Origin;
import dev.picospike.core.activity.Activity;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.activity.SlotOrder;
import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.arithmetic.Overflows;
import dev.picospike.core.chip.TestChips;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import dev.picospike.core.words.NeuronWords;
import dev.picospike.kernels.Kernels;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One population of a program, without an engine around it. */
record ProgramRig(
    NeuronWords words, CompiledUpdate update, PopulationActivity activity, Overflows overflows) {
  static ProgramRig of(Program program, int[][] parameters, int size, boolean vector) {
    ProgramModel model = new ProgramModel(program, parameters);
    NetworkSpec network =
        new NetworkSpec(
            List.of(Population.of("n", size, null, model, false, Origin.NONE)),
            List.of(),
            LearningSettings.NONE,
            List.of(),
            Map.of(),
            Origin.NONE);
    Activity activity = new Activity(List.of(SlotOrder.plain(size)), 0);
    BuildContext context =
        new BuildContext(
            network,
            TestChips.loihi().words(),
            Arithmetic.FIXED,
            Kernels.scalar(),
            1,
            activity,
            new Overflows(),
            null);
    return new ProgramRig(
        new NeuronWords(0, context, program.declaration().states(), parameters),
        model.compile(vector, size),
        activity.population(0),
        context.overflows());
  }

  /** Takes inputs by port and neuron, and returns each neuron's spike value. */
  long[] step(long step, int[][] inputs) {
    for (int port = 0; port < inputs.length; port++) {
      for (int neuron = 0; neuron < words.size(); neuron++) {
        words.inbox(port)[neuron] = inputs[port][neuron] << 1 | 1;
      }
    }
    activity.clear();
    update.update(words, step, 0, words.size());
    long[] values = new long[words.size()];
    IntStream.range(0, activity.spikeCount())
        .forEach(i -> values[activity.spikes()[i]] = activity.value(i));
    return values;
  }
}
