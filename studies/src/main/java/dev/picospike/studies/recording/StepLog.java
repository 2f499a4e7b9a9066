package dev.picospike.studies.recording;

import dev.picospike.core.Names;
import dev.picospike.core.activity.Activity;
import dev.picospike.core.cost.Category;
import dev.picospike.core.cost.Counter;
import dev.picospike.core.cost.StepCost;
import dev.picospike.core.machine.Meter;
import dev.picospike.core.timing.Bottleneck;
import dev.picospike.core.timing.StepTime;
import dev.picospike.core.timing.TimingMode;
import dev.picospike.studies.table.RowWriter;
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

  private final RowWriter rows;
  private final @Nullable TargetScore score;
  private final boolean hasTarget;
  private final RowWriter.Label[] kinds =
      Arrays.stream(Bottleneck.values())
          .map(kind -> new RowWriter.Label(Names.of(kind)))
          .toArray(RowWriter.Label[]::new);
  private final RowWriter.Label[][] places;

  /** Takes a score where there is a target or a learning signal to show. */
  StepLog(RowWriter rows, Meter meter, @Nullable TargetScore score, boolean hasTarget) {
    this.rows = rows;
    this.score = score;
    this.hasTarget = hasTarget;
    places = new RowWriter.Label[kinds.length][meter.timing().places()];
    rows.row(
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
    rows.whole(step);
    for (Counter counter : LEADING) {
      rows.whole(cost.count(counter));
    }
    rows.thousandths(cost.dynamicFemtojoules() + meter.stepStaticFemtojoules())
        .thousandths(time.picoseconds());
    for (Counter counter : FURTHER) {
      rows.whole(cost.count(counter));
    }
    for (Category category : CATEGORIES) {
      rows.thousandths(cost.energyFemtojoules(category));
    }
    rows.thousandths(meter.stepStaticFemtojoules())
        .thousandths(time.computePicoseconds())
        .thousandths(time.stallPicoseconds())
        .thousandths(time.barrierPicoseconds());
    if (meter.mode() != TimingMode.NONE) {
      RowWriter.Label[] named = places[time.bottleneck().ordinal()];
      if (named[time.place()] == null) {
        named[time.place()] =
            new RowWriter.Label(meter.timing().placeName(time.bottleneck(), time.place()));
      }
      rows.label(kinds[time.bottleneck().ordinal()]).label(named[time.place()]);
    }
    if (score != null) {
      if (hasTarget) {
        rows.real(score.logLikelihood()).real(score.correct());
      }
      rows.real(score.signal());
    }
    rows.endRow();
  }

  @Override
  public void close() {
    rows.close();
  }
}
