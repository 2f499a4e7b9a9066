package dev.picospike.core.cost;

import dev.picospike.core.Origin;
import dev.picospike.core.activity.Activity;
import dev.picospike.core.activity.SlotOrder;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.machine.Meter;
import dev.picospike.core.mapping.Placer;
import dev.picospike.core.network.Connectivity;
import dev.picospike.core.network.IntegerSynapses;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.NeuronModel;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.core.network.RandomConnectivity;
import dev.picospike.core.network.WeightEncoding;
import dev.picospike.core.timing.TimingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Builds networks whose neurons compute nothing, and makes up their activity. */
public final class CostRig {
  private final List<Population> populations = new ArrayList<>();
  private final List<Projection> projections = new ArrayList<>();

  public CostRig population(int size) {
    populations.add(
        Population.of(
            "n" + populations.size(), size, null, new NeuronModel() {}, false, Origin.NONE));
    return this;
  }

  public CostRig connect(int from, int to, Connectivity connectivity) {
    projections.add(
        new Projection(
            "p" + projections.size(),
            from,
            to,
            connectivity,
            IntegerSynapses.fixed(index -> 1, new WeightEncoding.Exact(-128, 127), 0),
            Origin.NONE));
    return this;
  }

  public CostRig connectRandomly(int from, int to, int fanOut) {
    return connect(
        from,
        to,
        new RandomConnectivity(
            populations.get(from).size(),
            populations.get(to).size(),
            source -> fanOut,
            false,
            0,
            0,
            projections.size()));
  }

  public Meter meter(Chip chip, TimingMode mode) {
    NetworkSpec network =
        new NetworkSpec(
            populations, projections, LearningSettings.NONE, List.of(), Map.of(), Origin.NONE);
    return new Meter(Footprints.of(network, chip, Placer.place(network, chip)), chip, mode);
  }

  public Activity silence() {
    return new Activity(
        populations.stream().map(population -> SlotOrder.plain(population.size())).toList(),
        projections.size());
  }

  /** Returns a step in which so great a share of the neurons fire, and half are updated. */
  public Activity randomStep(Random random, double firing) {
    Activity activity = silence();
    for (int population = 0; population < populations.size(); population++) {
      for (int neuron = 0; neuron < populations.get(population).size(); neuron++) {
        if (random.nextDouble() < firing) {
          activity.population(population).fire(neuron);
        }
        if (random.nextBoolean()) {
          activity.population(population).markUpdated(neuron);
        }
      }
    }
    return activity;
  }
}
