package dev.picospike.studies.frontend;

import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Workload;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.learn.Classification;
import dev.picospike.studies.options.ChipOptions;
import dev.picospike.studies.options.ClassifyOptions;
import dev.picospike.studies.present.ClassifyReport;
import dev.picospike.studies.present.CostSummary;
import dev.picospike.studies.present.Outcome;
import java.util.List;

/** Trains a classifier on the chip, and tests it on held-out samples. */
public final class ClassifyCommand implements Workload {

  @Override
  public Usage usage() {
    return new Usage(
        "classify",
        "Train a classifier on the chip, and give its accuracy and energy.",
        "picospike classify --train zip.train.gz --test zip.test.gz --classes 1,7 --decode"
            + " first-spike",
        ClassifyOptions.ALL);
  }

  @Override
  public List<String> figures() {
    return CostSummary.figures(
        "accuracy",
        "baseline_accuracy",
        "energy_per_inference_pj",
        "energy_per_training_sample_pj",
        "latency_per_inference_ns",
        "steps_per_inference",
        "spikes_per_inference",
        "io_energy_share");
  }

  @Override
  public void readInputs(Arguments arguments, Job job) {
    ChipOptions.check(arguments, job);
    ClassifyOptions.readFiles(arguments, job);
  }

  @Override
  public Outcome run(Arguments arguments, Job job) {
    return ClassifyReport.of(Classification.of(ClassifyOptions.request(arguments, job), job), job);
  }
}
