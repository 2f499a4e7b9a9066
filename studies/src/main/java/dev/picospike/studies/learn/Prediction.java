package dev.picospike.studies.learn;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.core.machine.Meter;
import dev.picospike.studies.codes.Scaling;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.setup.EngineFacts;
import java.util.Arrays;
import java.util.List;

/** Learns a series online, and predicts each next sample before it sees it. */
public final class Prediction {
  /** The bits before the point that a predictor's weights need. */
  public static final int NEEDED_INTEGER_BITS = 3;

  private static final int WINDOWS = 50;

  /** The rate is halved each time that the samples seen pass this times a power of four. */
  private static final int SETTLING_SAMPLES = 2000;

  private Prediction() {}

  public static PredictResult of(PredictRequest request, Job job) {
    double[] series = request.series().read(job.files());
    int firstTest =
        series.length
            - (request.testSamples() == null
                ? series.length / 10
                : (int)
                    Numbers.whole(
                        request.testSamples().toString(),
                        1,
                        series.length - 2L,
                        "--test-samples",
                        Origin.NONE));
    Scaling scaling =
        new Scaling(
            new double[] {Arrays.stream(series, 0, firstTest).min().orElseThrow()},
            new double[] {Arrays.stream(series, 0, firstTest).max().orElseThrow()});
    long outside = Arrays.stream(series).filter(value -> scaling.isOutside(0, value)).count();
    if (outside > 0) {
      job.files()
          .note(
              request
                  .series()
                  .file()
                  .origin()
                  .say(
                      Names.count(outside)
                          + " test samples lie outside the range of those before them, and are"
                          + " coded as its nearer end."));
    }
    Predictor predictor = new Predictor(request);
    Meter meter = predictor.machine.meter();
    double[] predictions = new double[series.length];
    long[] spikes = new long[series.length];
    int window = (series.length - 1) / WINDOWS + 1;
    double[] energies = new double[series.length / window];
    for (int sample = 0; sample < series.length; sample++) {
      job.progress().checkStop();
      if (sample == series.length - series.length / 10) {
        predictor.lockOn.restart();
      }
      predictor.slowDown(
          (Integer.SIZE + 1 - Integer.numberOfLeadingZeros(sample / SETTLING_SAMPLES)) / 2);
      predictions[sample] =
          scaling.lows()[0] + predictor.predict() * (scaling.highs()[0] - scaling.lows()[0]);
      spikes[sample] = predictor.show(scaling.apply(0, series[sample]));
      if ((sample + 1) % window == 0) {
        energies[sample / window] = meter.costs().totalPicojoules();
      }
      job.progress().report("samples", sample + 1, series.length);
    }
    EngineFacts facts = EngineFacts.of(List.of(predictor.machine));
    TrainingWarnings.noteSaturation(facts, job);
    TrainingWarnings.noteLockOn(predictor.lockOn, job);
    return new PredictResult(
        meter, facts, series, predictions, spikes, firstTest, window, energies);
  }
}
