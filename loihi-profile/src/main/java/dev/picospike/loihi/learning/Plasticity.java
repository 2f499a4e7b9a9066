package dev.picospike.loihi.learning;

import dev.picospike.core.StateCodec;
import dev.picospike.core.activity.LearningOperation;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.model.Synapses;
import dev.picospike.core.network.Projection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * A projection that learns by Loihi's rule: its epochs and traces, which synapses a gate opens, and
 * what that work counts as. A subclass stores the weights and works out the rule's products, which
 * on the chip have widths of their own.
 */
abstract class Plasticity implements Synapses {
  final LoihiRule rule;
  final Projection projection;
  final BuildContext context;
  final SynapseIndex index;
  final EpochSpikes sources;
  final EpochSpikes targets;

  final RuleTraces traces;

  /** The formula for the weight comes first, and the one for the tag second. */
  final Formula[] formulas;

  private final int projectionIndex;
  private final EpochSpikes[] watched;
  private final PopulationActivity activity;

  /**
   * For each formula: whether a gate opens on a source's spike, on a target's, or in this epoch.
   */
  private final boolean[] bySource;

  private final boolean[] byTarget;
  private final boolean[] byEpoch;
  private final int sourceTraces;
  private final int targetTraces;

  /** For each target: how many of its sources fired in this epoch. */
  private final int[] openSources;

  private long epochNumber;

  Plasticity(LoihiRule rule, int projectionIndex, BuildContext context) {
    this.rule = rule;
    this.context = context;
    this.projectionIndex = projectionIndex;
    projection = context.network().projections().get(projectionIndex);
    index = new SynapseIndex(projection.connectivity());
    activity = context.activity().population(projection.to());
    sources = new EpochSpikes(context.activity().population(projection.from()));
    targets = new EpochSpikes(activity);
    List<EpochSpikes> followed = new ArrayList<>();
    for (TraceSpec trace : rule.traces()) {
      followed.add(
          trace.source() >= 0
              ? new EpochSpikes(context.activity().population(trace.source()))
              : trace.variable().followsSource() ? sources : targets);
    }
    traces =
        new RuleTraces(
            rule, followed, this::neuronsOf, context.stream(projection.name(), "rule"), context);
    watched =
        Stream.concat(Stream.of(sources, targets), followed.stream())
            .distinct()
            .toArray(EpochSpikes[]::new);
    formulas = new Formula[] {rule.weightChange(), rule.tagChange()};
    bySource = new boolean[] {formulas[0].has(Term.Gate.SOURCE), formulas[1].has(Term.Gate.SOURCE)};
    byTarget = new boolean[] {formulas[0].has(Term.Gate.TARGET), formulas[1].has(Term.Gate.TARGET)};
    byEpoch = new boolean[2];
    sourceTraces = rule.count(Variable::followsSource);
    targetTraces = rule.count(Variable::followsTarget);
    openSources = new int[targets.counts.length];
  }

  /** Saves or restores the weights and the tags. */
  abstract void synapseState(StateCodec codec);

  /** Prepares the updates of the epoch that ends with a step. */
  void beginUpdates(long step) {}

  abstract void updateSynapse(int synapse, int source, int target);

  void updateRow(int source) {
    for (int synapse = index.rowStart(source); synapse < index.rowStart(source + 1); synapse++) {
      updateSynapse(synapse, source, index.target(synapse));
    }
  }

  /** Returns how many values a trace has. */
  private int neuronsOf(Variable variable) {
    return variable.followsSource()
        ? sources.fired.length
        : variable.followsTarget() ? targets.fired.length : 1;
  }

  final boolean isOpen(Term term, int source, int target) {
    return switch (term.gate()) {
      case SOURCE -> sources.fired[source] != 0;
      case TARGET -> targets.fired[target] != 0;
      case EPOCH -> (epochNumber & term.epochMask()) == 0;
    };
  }

  /** Returns the step of the epoch at which a term reads its traces. */
  final int phase(Term term, int source, int target) {
    return switch (term.gate()) {
      case SOURCE -> sources.lastPhases[source];
      case TARGET -> targets.lastPhases[target];
      case EPOCH -> rule.epochSteps() - 1;
    };
  }

  @Override
  public final void learn(long step, boolean on) {
    int phase = (int) (step % rule.epochSteps());
    for (EpochSpikes spikes : watched) {
      spikes.note(phase);
    }
    traces.followReward(step, phase);
    if (phase < rule.epochSteps() - 1) {
      return;
    }
    // Traces go on, unpriced, while learning is off, so that they are right when it comes back.
    traces.followSpikes(step);
    if (on) {
      beginUpdates(step);
      epochNumber = (step + 1) / rule.epochSteps();
      updateOpenSynapses();
    }
    for (EpochSpikes spikes : watched) {
      spikes.clear();
    }
  }

  private void updateOpenSynapses() {
    for (int formula = 0; formula < formulas.length; formula++) {
      byEpoch[formula] = false;
      for (Term term : formulas[formula].terms) {
        byEpoch[formula] |= term.gate() == Term.Gate.EPOCH && isOpen(term, 0, 0);
      }
    }
    boolean everyRow = byEpoch[0] || byEpoch[1];
    boolean firedRows = bySource[0] || bySource[1];
    for (int source = 0; source < sources.fired.length; source++) {
      if (everyRow || (firedRows && sources.fired[source] != 0)) {
        updateRow(source);
      }
    }
    for (int target = 0;
        !everyRow && (byTarget[0] || byTarget[1]) && target < targets.fired.length;
        target++) {
      for (int place = 0; targets.fired[target] != 0 && place < index.fanIn(target); place++) {
        int synapse = index.inColumn(target, place);
        int source = index.source(synapse);
        if (!firedRows || sources.fired[source] == 0) {
          updateSynapse(synapse, source, target);
        }
      }
    }
    count();
  }

  /** A synapse pays for an update when a gate of that formula is open. */
  private void count() {
    countOpenSources();
    for (int formula = 0; formula < formulas.length; formula++) {
      int[] counts =
          activity.work(
              formula == 0
                  ? LearningOperation.WEIGHT_UPDATE
                  : LearningOperation.ELIGIBILITY_UPDATE);
      for (int target = 0; target < counts.length; target++) {
        counts[target] +=
            byEpoch[formula] || (byTarget[formula] && targets.fired[target] != 0)
                ? index.fanIn(target)
                : bySource[formula] ? openSources[target] : 0;
      }
    }
    int[] traceCounts = activity.work(LearningOperation.TRACE_UPDATE);
    for (int target = 0; target < traceCounts.length; target++) {
      traceCounts[target] += targetTraces;
    }
    context.activity().axonTraces()[projectionIndex] = sourceTraces;
  }

  private void countOpenSources() {
    int fired = 0;
    Arrays.fill(openSources, 0);
    for (int source = 0; source < sources.fired.length; source++) {
      fired += sources.fired[source];
      for (int synapse = index.rowStart(source);
          !index.dense && sources.fired[source] != 0 && synapse < index.rowStart(source + 1);
          synapse++) {
        openSources[index.target(synapse)]++;
      }
    }
    if (index.dense) {
      Arrays.fill(openSources, fired);
    }
  }

  @Override
  public final void clear() {
    traces.clear();
    for (EpochSpikes spikes : watched) {
      spikes.clear();
    }
  }

  @Override
  public final void state(StateCodec codec) {
    for (EpochSpikes spikes : watched) {
      spikes.state(codec);
    }
    synapseState(codec);
    traces.state(codec);
  }
}
