package dev.picospike.studies.frontend;

import dev.picospike.core.Limits;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.command.Workload;
import dev.picospike.studies.evaluate.EvaluateRequest;
import dev.picospike.studies.evaluate.Evaluation;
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

/** Runs a labelled folder of recordings, with state cleared between them. */
public final class EvaluateCommand implements Workload {
  private static final Option SAMPLES =
      Option.of(
          "samples",
          Option.Kind.REQUIRED,
          "DIR",
          "Recordings or spike files, as DIR/LABEL/RECORDING. Or an SHD or SSC file.");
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
        "Give a trained network's accuracy, energy and latency over recordings.",
        "picospike evaluate model.nir --samples recordings --bin 0.001 --dt 1 --steps 300",
        NetworkOptions.withReading(
            Option.join(
                EventOptions.before(ChipOptions.ALL),
                NetworkOptions.NETWORK,
                SAMPLES,
                STEPS,
                NetworkOptions.MAPPING)));
  }

  @Override
  public List<String> figures() {
    return CostSummary.figures(
        "accuracy",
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
            EventOptions.of(arguments),
            arguments.has(STEPS) ? arguments.whole(STEPS, 1, Limits.STEPS) : null);
    return EvaluateReport.of(Evaluation.of(request, job), job);
  }

  private SampleSource samples(Arguments arguments) {
    if (given != null) {
      return given;
    }
    NamedFile named = arguments.file(SAMPLES);
    return Files.isRegularFile(named.path()) ? new SampleFile(named) : new SampleFolder(named);
  }
}
