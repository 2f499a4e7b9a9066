package dev.picospike.core.mapping;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.network.Connectivity;
import dev.picospike.core.network.Convolution;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.NeuronModel;
import dev.picospike.core.network.Projection;
import dev.picospike.core.network.Row;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Counts the axons that leave each neuron: one for each core that it reaches. */
final class OutgoingAxons {
  private final int[] coreOf;
  private final int[] offsets;
  private final int[] counts;
  private final int[] coreStamps;
  private int stamp;

  private OutgoingAxons(NetworkSpec network, int[] coreOf) {
    this.coreOf = coreOf;
    offsets = network.offsets();
    counts = new int[coreOf.length];
    coreStamps = new int[Arrays.stream(coreOf).max().orElse(0) + 1];
  }

  /**
   * Returns counts by running number. Channels of a pixel on one core share a convolution's axons.
   */
  static int[] count(NetworkSpec network, int[] coreOf) {
    OutgoingAxons axons = new OutgoingAxons(network, coreOf);
    for (int population : network.populationsWhere(NeuronModel::onChip)) {
      Map<Boolean, List<Projection>> byKind =
          network.outOf(population).stream()
              .collect(
                  Collectors.partitioningBy(
                      projection -> projection.connectivity() instanceof Convolution));
      requireNonNull(byKind.get(true)).forEach(axons::countShared);
      axons.countOwn(population, requireNonNull(byKind.get(false)));
    }
    return axons.counts;
  }

  private void countOwn(int population, List<Projection> projections) {
    List<Row> rows =
        projections.stream().map(projection -> new Row(projection.connectivity())).toList();
    boolean alike =
        projections.stream().allMatch(projection -> projection.connectivity().period() == 1);
    int reached = 0;
    for (int neuron = offsets[population]; neuron < offsets[population + 1]; neuron++) {
      if (!alike || neuron == offsets[population]) {
        stamp++;
        reached = 0;
        for (int i = 0; i < projections.size(); i++) {
          reached += newCores(projections.get(i), neuron - offsets[population], rows.get(i));
        }
      }
      counts[neuron] += reached;
    }
  }

  private void countShared(Projection projection) {
    Connectivity convolution = projection.connectivity();
    Row row = new Row(convolution);
    int first = offsets[projection.from()];
    for (int pixel = 0; pixel < convolution.period(); pixel++) {
      stamp++;
      int reached = newCores(projection, pixel, row);
      stamp++;
      for (int neuron = first + pixel;
          neuron < first + convolution.sources();
          neuron += convolution.period()) {
        counts[neuron] += mark(coreOf[neuron]) * reached;
      }
    }
  }

  private int newCores(Projection projection, int source, Row row) {
    int first = offsets[projection.to()];
    int found = 0;
    for (int i = projection.connectivity().row(source, row) - 1; i >= 0; i--) {
      found += mark(coreOf[first + row.targets[i]]);
    }
    return found;
  }

  private int mark(int core) {
    int fresh = coreStamps[core] == stamp ? 0 : 1;
    coreStamps[core] = stamp;
    return fresh;
  }
}
