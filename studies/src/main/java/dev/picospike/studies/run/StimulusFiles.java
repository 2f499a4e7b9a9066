package dev.picospike.studies.run;

import dev.picospike.core.Limits;
import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.input.InputModel;
import dev.picospike.core.machine.SpikeTrain;
import dev.picospike.core.machine.Stimulus;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.formats.data.SpikeFiles;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Option;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The files that drive a run: inputs, targets and rewards. */
final class StimulusFiles implements Stimulus {
  static final Option TARGET =
      Option.value(
          "target",
          "FILE",
          "",
          "Spikes (step,population,neuron) that visible neurons are clamped to.");
  static final Option REWARD =
      Option.value("reward", "FILE", "", "Rewards (step,reward) for the broadcaster to carry.");
  static final Option STEPS =
      Option.value(
          "steps",
          "N",
          "",
          "The step to stop before. Default: 1000, or the end of the input if that is later.");

  private static final int DEFAULT_STEPS = 1000;

  final long endStep;
  final boolean hasTarget;
  final Node.Mapping facts = new Node.Mapping();

  final TargetScore score;

  private final SpikeTrain inputs;
  private final SpikeTrain targets;
  private final long[] rewardSteps;
  private final double[] rewards;
  private long judgedSteps;
  private double correctSum;
  private double logLikelihoodSum;

  StimulusFiles(Arguments arguments, NetworkSpec network, InputFiles files) {
    SpikeTrain none = new SpikeTrain.Builder(network).build();
    hasTarget = arguments.has(TARGET);
    score = new TargetScore(network);
    if (!arguments.has(NetworkOptions.INPUT)) {
      arguments.refuse("there is no --input", NetworkOptions.BIN);
    }
    inputs =
        arguments.has(NetworkOptions.INPUT)
            ? SpikeFiles.inputs(
                arguments.path(NetworkOptions.INPUT),
                arguments.origin(NetworkOptions.INPUT),
                network,
                NetworkOptions.bin(arguments),
                files)
            : none;
    targets =
        hasTarget
            ? SpikeFiles.targets(arguments.path(TARGET), arguments.origin(TARGET), network, files)
            : none;
    boolean takesReward =
        network.learning().signal() == LearningSettings.Signal.REWARD
            && IntStream.range(0, network.populations().size()).anyMatch(network::listens);
    if (!takesReward) {
      arguments.refuse("no rule of this network reads a reward", REWARD);
    }
    NavigableMap<Long, Double> byStep =
        arguments.has(REWARD)
            ? SpikeFiles.rewards(arguments.path(REWARD), arguments.origin(REWARD), files)
            : new TreeMap<>();
    rewardSteps = byStep.keySet().stream().mapToLong(Long::longValue).toArray();
    rewards = byStep.values().stream().mapToDouble(Double::doubleValue).toArray();
    endStep =
        arguments.has(STEPS)
            ? arguments.whole(STEPS, 0, Limits.STEPS)
            : Math.max(DEFAULT_STEPS, Math.max(inputs.end(), targets.end()));
    if (arguments.has(NetworkOptions.INPUT)) {
      facts.put(
          "input",
          new Node.Mapping()
              .put("events_merged", inputs.merged())
              .put("events_past_last_step", inputs.countFrom(endStep)));
    }
    note(files, arguments.text(NetworkOptions.INPUT), inputs.merged(), inputs.countFrom(endStep));
    note(files, arguments.text(TARGET), targets.merged(), targets.countFrom(endStep));
    note(files, arguments.text(REWARD), 0, byStep.tailMap(endStep).size());
    noteMissing(arguments, network, takesReward, files);
  }

  private static void note(InputFiles files, String file, int merged, int late) {
    if (merged + late > 0) {
      files.note(
          Origin.of(file)
              .say(
                  Names.count(merged)
                      + " events were merged with another of the same neuron and step, and "
                      + Names.count(late)
                      + " fell past the last step."));
    }
  }

  private void noteMissing(
      Arguments arguments, NetworkSpec network, boolean takesReward, InputFiles files) {
    LearningSettings learning = network.learning();
    if (!arguments.has(NetworkOptions.INPUT)
        && network.populationsWhere(
                    model ->
                        model instanceof InputModel input && !input.onChip() && !input.generates())
                .length
            > 0) {
      files.note(
          "the network has an input population with no generator, and no --input was given, so it"
              + " stays silent.");
    }
    if (takesReward && !arguments.has(REWARD)) {
      files.note("a rule reads a reward, and no --reward was given.");
    }
    if (!hasTarget
        && learning.rule() != LearningSettings.Rule.NONE
        && learning.signal() == LearningSettings.Signal.LIKELIHOOD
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
    if (hasTarget && targets.end() * 2 < endStep) {
      files.note(
          Origin.of(arguments.text(TARGET))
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
    if (hasTarget) {
      score.judge(engine);
    }
    if (hasTarget && engine.step() >= endStep - Math.max(1, endStep / 10)) {
      judgedSteps++;
      correctSum += score.correct();
      logLikelihoodSum += score.logLikelihood();
    }
  }

  /** Adds the means over the last tenth of the run, if there is a target. */
  void addScore(Node.Mapping summary) {
    if (hasTarget) {
      summary
          .put("final_correct", correctSum / judgedSteps)
          .put("final_log_likelihood", logLikelihoodSum / judgedSteps);
    }
  }
}
