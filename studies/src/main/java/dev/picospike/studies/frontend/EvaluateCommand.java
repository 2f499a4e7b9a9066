package dev.picospike.studies.frontend;

import dev.picospike.core.Limits;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.command.Workload;
import dev.picospike.studies.evaluate.EvaluateRequest;
import dev.picospike.studies.evaluate.Evaluation;
import dev.picospike.studies.evaluate.RegressionSamples;
import dev.picospike.studies.evaluate.SampleFile;
import dev.picospike.studies.evaluate.SampleFolder;
import dev.picospike.studies.evaluate.SampleSource;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.options.ChipOptions;
import dev.picospike.studies.options.EventOptions;
import dev.picospike.studies.options.NetworkOptions;
import dev.picospike.studies.present.CostSummary;
import dev.picospike.studies.present.EvaluateReport;
import dev.picospike.studies.present.Outcome;
import dev.picospike.studies.setup.NamedFile;
import java.nio.file.Files;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a folder of recordings or arrays, with state cleared between them. */
public final class EvaluateCommand implements Workload {
  private static final Option SAMPLES =
      Option.of(
          "samples",
          Option.Kind.REQUIRED,
          "DIR",
          "Recordings, spikes or arrays, as DIR/LABEL/SAMPLE. Or an SHD or SSC file.");
  private static final Option TARGETS =
      Option.value(
          "targets",
          "FILE",
          "",
          "A regression's values (sample,OUTPUT...), for samples laid out as DIR/SAMPLE.");
  private static final Option OUTPUT_SCALE =
      Option.value(
          "output-scale",
          "X",
          "1",
          "Multiplies a regression's outputs, to give the targets' unit.");
  private static final Option STEPS =
      Option.value(
          "steps",
          "N",
          "",
          "Steps for each recording. Default: to its end, and one for each layer.");

  private final @Nullable SampleSource given;

  /** Takes samples in place of --samples, or null. */
  public EvaluateCommand(@Nullable SampleSource given) {
    this.given = given;
  }

  @Override
  public Usage usage() {
    return new Usage(
        "evaluate",
        "Give a trained network's accuracy or error, energy and latency over samples.",
        "picospike evaluate model.nir --samples recordings --bin 0.001 --dt 1 --steps 300",
        NetworkOptions.forSamples(
            Option.join(
                EventOptions.before(ChipOptions.ALL),
                NetworkOptions.NETWORK,
                SAMPLES,
                TARGETS,
                OUTPUT_SCALE,
                STEPS,
                NetworkOptions.FRAME_STEPS,
                NetworkOptions.MAPPING)));
  }

  @Override
  public List<String> figures() {
    return CostSummary.figures(
        "accuracy",
        "error.mean_squared",
        "error.root_mean_squared",
        "error.mean_absolute",
        "error.r2",
        "energy_per_frame_pj",
        "latency_per_frame_ns",
        "samples",
        "ties",
        "energy_per_inference_pj",
        "energy_per_inference_sd_pj",
        "latency_per_inference_ns",
        "latency_per_inference_sd_ns",
        "neurobench.synaptic_operations.effective_acs",
        "neurobench.activation_sparsity",
        "neurobench.connection_sparsity",
        "neurobench.footprint_bytes");
  }

  @Override
  public void readInputs(Arguments arguments, Job job) {
    NetworkOptions.request(arguments).load(ChipOptions.check(arguments, job), job);
    samples(arguments).register(job.files());
  }

  @Override
  public Outcome run(Arguments arguments, Job job) {
    EvaluateRequest request =
        new EvaluateRequest(
            NetworkOptions.design(arguments, job),
            samples(arguments),
            NetworkOptions.inputReader(arguments),
            arguments.has(STEPS) ? arguments.whole(STEPS, 1, Limits.STEPS) : null,
            arguments.has(OUTPUT_SCALE) ? arguments.real(OUTPUT_SCALE, -1e15, 1e15) : null);
    return EvaluateReport.of(Evaluation.of(request, job), job);
  }

  private SampleSource samples(Arguments arguments) {
    if (given != null) {
      arguments.refuse("each sample brings its own", TARGETS);
      return given;
    }
    NamedFile named = arguments.file(SAMPLES);
    if (arguments.has(TARGETS)) {
      return new RegressionSamples(named, arguments.file(TARGETS));
    }
    return Files.isRegularFile(named.path()) ? new SampleFile(named) : new SampleFolder(named);
  }
}
