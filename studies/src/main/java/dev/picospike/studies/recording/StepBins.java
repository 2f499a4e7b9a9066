package dev.picospike.studies.recording;

import dev.picospike.core.Names;
import dev.picospike.core.activity.Activity;
import dev.picospike.core.cost.Counter;
import dev.picospike.core.machine.Meter;
import dev.picospike.core.timing.StepTime;
import dev.picospike.core.timing.TimingMode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Each step's figures, averaged in at most 500 bins of equal length. */
public final class StepBins implements StepObserver {
  public static final List<String> SERIES =
      List.of(
          "compute_ns",
          "stall_ns",
          "barrier_ns",
          "energy_pj",
          "spikes",
          "weight_updates",
          "log_likelihood",
          "correct",
          "learning_signal");
  private static final int MAX_BINS = 500;

  private final long firstStep;
  private final long binSteps;
  private final double[][] sums = new double[MAX_BINS][SERIES.size()];
  private final int[] counts = new int[MAX_BINS];
  private final String[] limits = new String[MAX_BINS];
  private final @Nullable TargetScore score;

  StepBins(long firstStep, long endStep, @Nullable TargetScore score) {
    this.firstStep = firstStep;
    this.score = score;
    binSteps = Math.max(1, (endStep - firstStep + MAX_BINS - 1) / MAX_BINS);
  }

  @Override
  public void booked(long step, Activity activity, Meter meter) {
    int bin = (int) ((step - firstStep) / binSteps);
    StepTime time = meter.stepTime();
    if (counts[bin]++ == 0) {
      limits[bin] =
          meter.mode() == TimingMode.NONE
              ? ""
              : Names.of(time.bottleneck())
                  + ": "
                  + meter.timing().placeName(time.bottleneck(), time.place());
    }
    double[] sum = sums[bin];
    sum[0] += time.computePicoseconds() / 1e3;
    sum[1] += time.stallPicoseconds() / 1e3;
    sum[2] += time.barrierPicoseconds() / 1e3;
    sum[3] += (meter.stepCost().dynamicFemtojoules() + meter.stepStaticFemtojoules()) / 1e3;
    sum[4] += (double) meter.stepCost().count(Counter.SPIKES);
    sum[5] += (double) meter.stepCost().count(Counter.WEIGHT_UPDATES);
    sum[6] += score == null ? Double.NaN : score.logLikelihood();
    sum[7] += score == null ? Double.NaN : score.correct();
    sum[8] += score == null ? Double.NaN : score.signal();
  }

  public long firstStep() {
    return firstStep;
  }

  public long binSteps() {
    return binSteps;
  }

  /** Returns what ended the first step of each bin. */
  public List<String> limits() {
    return Arrays.stream(limits, 0, bins()).toList();
  }

  /** Returns the mean in each bin of one of the {@link #SERIES}. */
  public double[] means(String series) {
    int column = SERIES.indexOf(series);
    return IntStream.range(0, bins()).mapToDouble(bin -> sums[bin][column] / counts[bin]).toArray();
  }

  private int bins() {
    return (int) Arrays.stream(counts).filter(count -> count > 0).count();
  }
}
