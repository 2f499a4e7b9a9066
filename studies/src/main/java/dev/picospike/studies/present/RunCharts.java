package dev.picospike.studies.present;

import dev.picospike.core.machine.Meter;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.recording.ChartSamples;
import dev.picospike.studies.recording.RasterSample;
import dev.picospike.studies.recording.StepBins;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The data of a run's charts: its steps, its spikes and the chip's floor. */
final class RunCharts {
  private RunCharts() {}

  static Node.Mapping of(ChartSamples samples, Meter meter) {
    return ChipCharts.of(List.of(meter))
        .put("steps", steps(samples.steps()))
        .put("raster", raster(samples.raster(), meter.network()));
  }

  private static Node steps(StepBins bins) {
    Node.Mapping steps =
        new Node.Mapping()
            .put("first", bins.firstStep())
            .put("bin", bins.binSteps())
            .put("limit", Node.list(bins.limits().stream().map(Node::of)));
    for (String series : StepBins.SERIES) {
      steps.put(
          series,
          Node.list(
              Arrays.stream(bins.means(series))
                  .map(mean -> Math.rint(mean * 1e3) / 1e3)
                  .toArray()));
    }
    return steps;
  }

  private static Node raster(RasterSample sample, NetworkSpec network) {
    return new Node.Mapping()
        .put("steps", sample.steps())
        .put(
            "neurons",
            Node.list(
                IntStream.range(0, network.populations().size())
                    .mapToObj(population -> Node.list(sample.neurons(population)))))
        .put(
            "sizes", Node.list(network.populations().stream().mapToInt(Population::size).toArray()))
        .put(
            "names",
            Node.list(network.populations().stream().map(population -> Node.of(population.name()))))
        .put("spikes", Node.list(sample.spikes()));
  }
}
