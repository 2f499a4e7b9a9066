package dev.picospike.studies.evaluate;

import dev.picospike.core.cost.Tally;
import dev.picospike.core.machine.Costs;
import dev.picospike.core.machine.Meter;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.codes.Confusion;
import dev.picospike.studies.job.Spread;
import dev.picospike.studies.setup.EngineFacts;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * How a network did on each recording.
 *
 * @param meters one for each thread, each with the recordings that it took
 * @param labels by output neuron
 * @param samplesSha256 one hash of all the recordings, in order
 */
public record EvaluateResult(
    List<Meter> meters,
    EngineFacts engine,
    List<String> labels,
    List<Inference> inferences,
    NeuroBench bench,
    String samplesSha256,
    Node.@Nullable Mapping quantisation) {
  /** Returns one of the meters, for the chip and the placement. */
  public Meter meter() {
    return meters.get(0);
  }

  /** Returns what each population cost over all recordings, and last what the broadcaster did. */
  public List<Tally> layers() {
    List<Tally> sums = new ArrayList<>(meter().ledger().byPopulation());
    for (Meter other : meters.subList(1, meters.size())) {
      List<Tally> own = other.ledger().byPopulation();
      for (int layer = 0; layer < own.size(); layer++) {
        sums.set(layer, sums.get(layer).plus(own.get(layer), 1));
      }
    }
    return sums;
  }

  /** Returns the error of a regression, or null if the samples have labels. */
  public @Nullable RegressionError error() {
    return inferences.get(0).targets().isEmpty() ? null : RegressionError.of(inferences);
  }

  public Confusion confusion() {
    Confusion confusion = new Confusion(labels);
    inferences.forEach(inference -> confusion.add(inference.label(), inference.predicted()));
    return confusion;
  }

  /** Returns the costs of all recordings together. */
  public Costs costs() {
    return inferences.stream().map(Inference::costs).reduce(Costs::plus).orElseThrow();
  }

  /** Returns the mean and the deviation of a figure over the recordings. */
  public Spread spread(ToDoubleFunction<Costs> figure) {
    return Spread.of(inferences.stream().map(Inference::costs).mapToDouble(figure).toArray());
  }
}
