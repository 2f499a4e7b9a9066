package dev.picospike.studies.run;

import dev.picospike.core.Names;
import dev.picospike.core.activity.Activity;
import dev.picospike.core.cost.Category;
import dev.picospike.core.cost.Counter;
import dev.picospike.core.cost.StepCost;
import dev.picospike.core.machine.Meter;
import dev.picospike.core.timing.Bottleneck;
import dev.picospike.core.timing.StepTime;
import dev.picospike.core.timing.TimingMode;
import dev.picospike.formats.text.CsvWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Streams steps.csv. */
final class StepLog implements StepObserver {
  private static final Counter[] LEADING = {
    Counter.SPIKES, Counter.SYNAPTIC_EVENTS, Counter.MESSAGES, Counter.HOPS
  };
  private static final Counter[] FURTHER = {
    Counter.NEURON_UPDATES, Counter.WEIGHT_UPDATES, Counter.BROADCASTS, Counter.INPUT_SPIKES
  };
  private static final Category[] CATEGORIES = Category.values();

  private final CsvWriter csv;
  private final @Nullable TargetScore score;
  private final boolean hasTarget;
  private final byte[][] kinds =
      Arrays.stream(Bottleneck.values())
          .map(kind -> CsvWriter.cell(Names.of(kind)))
          .toArray(byte[][]::new);
  private final byte[][][] places;

  /** Takes a score where there is a target or a learning signal to show. */
  StepLog(Path file, Meter meter, @Nullable TargetScore score, boolean hasTarget) {
    csv = new CsvWriter(file);
    this.score = score;
    this.hasTarget = hasTarget;
    places = new byte[kinds.length][meter.timing().places()][];
    csv.row(
        Stream.of(
                Stream.of("step"),
                Arrays.stream(LEADING).map(Names::field),
                Stream.of("energy_pj", "chip_time_ns"),
                Arrays.stream(FURTHER).map(Names::field),
                Arrays.stream(CATEGORIES).map(category -> Names.field(category) + "_pj"),
                Stream.of("static_pj", "compute_ns", "stall_ns", "barrier_ns"),
                meter.mode() == TimingMode.NONE
                    ? Stream.<String>of()
                    : Stream.of("bottleneck", "bottleneck_at"),
                hasTarget ? Stream.of("log_likelihood", "correct") : Stream.<String>of(),
                score == null ? Stream.<String>of() : Stream.of("learning_signal"))
            .flatMap(Function.identity())
            .toList());
  }

  @Override
  public void booked(long step, Activity activity, Meter meter) {
    StepCost cost = meter.stepCost();
    StepTime time = meter.stepTime();
    csv.whole(step);
    for (Counter counter : LEADING) {
      csv.whole(cost.count(counter));
    }
    csv.thousandths(cost.dynamicFemtojoules() + meter.stepStaticFemtojoules())
        .thousandths(time.picoseconds());
    for (Counter counter : FURTHER) {
      csv.whole(cost.count(counter));
    }
    for (Category category : CATEGORIES) {
      csv.thousandths(cost.energyFemtojoules(category));
    }
    csv.thousandths(meter.stepStaticFemtojoules())
        .thousandths(time.computePicoseconds())
        .thousandths(time.stallPicoseconds())
        .thousandths(time.barrierPicoseconds());
    if (meter.mode() != TimingMode.NONE) {
      byte[][] named = places[time.bottleneck().ordinal()];
      if (named[time.place()] == null) {
        named[time.place()] =
            CsvWriter.cell(meter.timing().placeName(time.bottleneck(), time.place()));
      }
      csv.prepared(kinds[time.bottleneck().ordinal()]).prepared(named[time.place()]);
    }
    if (score != null) {
      if (hasTarget) {
        csv.real(score.logLikelihood()).real(score.correct());
      }
      csv.real(score.signal());
    }
    csv.endRow();
  }

  @Override
  public void close() {
    csv.close();
  }
}
