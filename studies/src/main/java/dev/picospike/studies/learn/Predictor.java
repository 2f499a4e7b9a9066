package dev.picospike.studies.learn;

import dev.picospike.core.Origin;
import dev.picospike.core.activity.LearningOperation;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.cost.Counter;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.glm.Basis;
import dev.picospike.core.glm.KernelSynapses;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.core.machine.Stimulus;
import dev.picospike.core.model.VisibleGroup;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.studies.codes.Encoding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * A fully connected network that learns a series online, and foresees each sample before it is
 * shown.
 */
final class Predictor {
  private static final int MEMORY_SAMPLES = 12;
  private static final int FILTERS = 10;
  private static final double HIDDEN_SHARE = 0.1;
  private static final double SPARSITY_WEIGHT = 0.05;
  private static final double SPARSITY_RATE = 0.1;

  final Machine machine;

  private final Encoding encoding;
  private final int visible;
  private final int expansion;
  private final VisibleGroup group;
  private final Codebook codebook;
  private final Snapshot snapshot = new Snapshot();
  private final double[][] probabilities;

  Predictor(
      Encoding encoding,
      int visible,
      int hidden,
      int expansion,
      double rate,
      Chip chip,
      MachineOptions options) {
    this.encoding = encoding;
    this.visible = visible;
    this.expansion = expansion;
    // A level shows in the first step of its window; a spike's time needs them all.
    probabilities = new double[encoding == Encoding.LEVELS ? 1 : expansion][visible];
    machine = new Machine(network(hidden, rate, options.seed()), chip, options);
    group = (VisibleGroup) machine.engine().group(0);
    group.setClamped(true);
    codebook = new Codebook(encoding, visible, expansion);
  }

  private NetworkSpec network(int hidden, double rate, long seed) {
    Basis cosines = Basis.raisedCosines(FILTERS, MEMORY_SAMPLES * expansion);
    // Wide filters are scaled down, so that none outweighs the others.
    Basis basis =
        new Basis(
            Arrays.stream(cosines.taps())
                .map(
                    taps -> {
                      double repeats = encoding == Encoding.LEVELS ? expansion : 1;
                      double samples = Math.max(1, Arrays.stream(taps).sum() / expansion);
                      double span = Math.min(repeats, Math.max(1, Arrays.stream(taps).sum()));
                      return Arrays.stream(taps)
                          .map(tap -> tap / span / Math.sqrt(samples))
                          .toArray();
                    })
                .toArray(double[][]::new),
            cosines.keeps());
    List<Population> populations =
        new ArrayList<>(List.of(NetworkParts.neurons("visible", visible, true, true, false, -2)));
    if (hidden > 0) {
      populations.add(NetworkParts.neurons("hidden", hidden, false, true, false, -2));
    }
    List<Projection> projections = new ArrayList<>();
    for (int from = 0; from < populations.size(); from++) {
      for (int to = 0; to < populations.size(); to++) {
        projections.add(
            NetworkParts.dense(
                populations,
                from,
                to,
                new KernelSynapses(
                    basis, NetworkParts.random(seed, "from " + from, to == 0 ? 0 : 0.5), true, 1)));
      }
    }
    return new NetworkSpec(
        populations,
        projections,
        new LearningSettings(
            LearningSettings.Rule.ONLINE,
            LearningSettings.Signal.LIKELIHOOD,
            rate / Math.sqrt(probabilities.length),
            rate * HIDDEN_SHARE / probabilities.length,
            0.5,
            0.99,
            SPARSITY_WEIGHT,
            SPARSITY_RATE,
            0,
            1,
            List.of()),
        List.of(),
        Map.of(),
        Origin.NONE);
  }

  /** Halves the visible neurons' learning rate so many times. */
  void slowDown(int halvings) {
    group.setRateHalvings(halvings);
  }

  /**
   * Runs ahead with the visible neurons silent, reads their probabilities, and goes back. Those
   * steps are priced.
   */
  double predict() {
    Engine engine = machine.engine();
    snapshot.take(engine);
    engine.setLearning(false);
    for (double[] step : probabilities) {
      machine.step(
          new Stimulus() {
            @Override
            public void before(Engine unused) {}

            @Override
            public void after(Engine unused) {
              Arrays.setAll(step, group::probability);
              Arrays.fill(engine.activity().population(0).work(LearningOperation.READOUT), 1);
            }
          });
    }
    snapshot.restore(engine);
    return codebook.decode(probabilities);
  }

  /** Shows a value from 0 to 1, and returns the spikes of the network over its window. */
  long show(double value) {
    codebook.see(value);
    long fired = 0;
    for (int step = 0; step < expansion; step++) {
      for (int neuron = 0; neuron < visible; neuron++) {
        if (encoding.fires(value, neuron, visible, step, expansion, 0)) {
          group.feed(neuron);
        }
      }
      // A level's later steps only repeat its first, so there is nothing to learn in them.
      machine.engine().setLearning(step < probabilities.length);
      machine.step(Stimulus.NONE);
      fired += machine.meter().stepCost().count(Counter.SPIKES);
    }
    machine.engine().setLearning(true);
    return fired;
  }
}
