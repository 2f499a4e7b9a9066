package dev.picospike.studies.run;

import dev.picospike.core.Names;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.input.InputModel;
import dev.picospike.core.machine.SpikeTrain;
import dev.picospike.core.machine.Stimulus;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.formats.data.SpikeFiles;
import dev.picospike.formats.events.InputSpikes;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.loihi.LifModel;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.recording.TargetScore;
import dev.picospike.studies.setup.InputCounts;
import dev.picospike.studies.setup.LoadedNetwork;
import dev.picospike.studies.setup.NamedFile;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What drives a run: the inputs, targets and rewards of its files. */
final class RunStimulus implements Stimulus {
  private static final int DEFAULT_STEPS = 1000;

  private final StimulusRequest request;
  private final long endStep;
  private final TargetScore score;
  private final InputSpikes inputs;
  private final InputCounts inputCounts;
  private final SpikeTrain targets;
  private final long[] rewardSteps;
  private final double[] rewards;
  private long judgedSteps;
  private double correctSum;
  private double logLikelihoodSum;

  RunStimulus(StimulusRequest request, LoadedNetwork loaded, Job job) {
    NetworkSpec network = loaded.network();
    InputFiles files = job.files();
    this.request = request;
    score = new TargetScore(network);
    SpikeTrain none = new SpikeTrain.Builder(network).build();
    NamedFile input = request.input();
    NamedFile target = request.target();
    NamedFile reward = request.reward();
    inputs =
        input == null
            ? InputSpikes.of(none)
            : request.reader().read(input, loaded, files, job.progress()::checkStop);
    targets =
        target == null ? none : SpikeFiles.targets(target.path(), target.namedAt(), network, files);
    boolean takesReward =
        network.learning().signal() == LearningSettings.Signal.REWARD
            && IntStream.range(0, network.populations().size()).anyMatch(network::listens);
    if (reward != null && !takesReward) {
      throw reward
          .namedAt()
          .error(
              "--reward does not apply: no rule of this network reads a reward.", "Leave it out.");
    }
    NavigableMap<Long, Double> byStep =
        reward == null
            ? new TreeMap<>()
            : SpikeFiles.rewards(reward.path(), reward.namedAt(), files);
    rewardSteps = byStep.keySet().stream().mapToLong(Long::longValue).toArray();
    rewards = byStep.values().stream().mapToDouble(Double::doubleValue).toArray();
    endStep =
        request.endStep() != null
            ? request.endStep()
            : Math.max(DEFAULT_STEPS, Math.max(inputs.end(), targets.end()));
    inputCounts = InputCounts.of(inputs, endStep);
    noteLost(input, inputCounts, files);
    noteLost(target, InputCounts.of(InputSpikes.of(targets), endStep), files);
    noteLost(reward, new InputCounts(0, byStep.tailMap(endStep).size()), files);
    noteMissing(network, takesReward, files);
    if (input == null
        && loaded.source().coding().pixels() != null
        && network.populations().get(0).model() instanceof LifModel lif
        && Arrays.stream(lif.biases()).allMatch(bias -> bias == 0)) {
      files.note("the input layer was given no image with --bias or --input, so it stays silent.");
    }
  }

  private static void noteLost(@Nullable NamedFile file, InputCounts counts, InputFiles files) {
    if (file != null && counts.merged() + counts.late() > 0) {
      files.note(
          file.origin()
              .say(
                  Names.count(counts.merged())
                      + " events were merged with another of the same neuron and step, and "
                      + Names.count(counts.late())
                      + " fell past the last step."));
    }
  }

  private void noteMissing(NetworkSpec network, boolean takesReward, InputFiles files) {
    LearningSettings learning = network.learning();
    if (request.input() == null
        && Arrays.stream(
                network.populationsWhere(
                    model ->
                        model instanceof InputModel input && !input.onChip() && !input.generates()))
            .anyMatch(index -> !network.outOf(index).isEmpty())) {
      files.note(
          "the network has an input population with no generator, and no --input was given, so it"
              + " stays silent.");
    }
    if (takesReward && request.reward() == null) {
      files.note("a rule reads a reward, and no --reward was given.");
    }
    if (!hasTarget()
        && learning.rule() != LearningSettings.Rule.NONE
        && learning.signal() != LearningSettings.Signal.REWARD
        && learning.sparsityWeight() == 0) {
      files.note("no --target was given, so visible neurons run free and learn nothing.");
    }
    if (learning.rule() == LearningSettings.Rule.BATCH && learning.sampleSteps() == 0) {
      throw network
          .origin()
          .error(
              "the batch rule learns at the end of a sample, and this run has no samples.",
              "Add sample_steps to the learning block.");
    }
    if (request.target() != null && targets.end() * 2 < endStep) {
      files.note(
          request
              .target()
              .origin()
              .say(
                  "its last spike is before step "
                      + targets.end()
                      + "; from there on visible neurons are clamped to silence."));
    }
  }

  @Override
  public void before(Engine engine) {
    inputs.before(engine);
    targets.before(engine);
    int reward = Arrays.binarySearch(rewardSteps, engine.step());
    if (reward >= 0) {
      engine.reward(rewards[reward]);
    }
  }

  @Override
  public void after(Engine engine) {
    if (!hasTarget()) {
      return;
    }
    score.judge(engine);
    if (score.judged() && engine.step() >= endStep - Math.max(1, endStep / 10)) {
      judgedSteps++;
      correctSum += score.correct();
      logLikelihoodSum += score.logLikelihood();
    }
  }

  long endStep() {
    return endStep;
  }

  boolean hasTarget() {
    return request.target() != null;
  }

  TargetScore score() {
    return score;
  }

  @Nullable InputCounts inputCounts() {
    return request.input() == null ? null : inputCounts;
  }

  RunFacts.@Nullable FinalScore finalScore() {
    return hasTarget()
        ? new RunFacts.FinalScore(correctSum / judgedSteps, logLikelihoodSum / judgedSteps)
        : null;
  }
}
