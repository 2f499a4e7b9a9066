package dev.picospike.studies.sweep;

import io.jenetics.GaussianMutator;
import io.jenetics.Genotype;
import io.jenetics.IntegerChromosome;
import io.jenetics.IntegerGene;
import io.jenetics.Phenotype;
import io.jenetics.TournamentSelector;
import io.jenetics.UniformCrossover;
import io.jenetics.engine.Engine;
import io.jenetics.ext.moea.NSGA2Selector;
import io.jenetics.ext.moea.Vec;
import io.jenetics.util.ISeq;
import io.jenetics.util.RandomRegistry;
import io.jenetics.util.Seq;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A multi-objective search by NSGA-II. It is seeded, so a resumed search retraces its steps through
 * the journal.
 */
final class Evolution {
  /** A search that keeps proposing points that it has seen has converged. */
  private static final int MAX_GENERATIONS = 2000;

  private static final double WORST = 1e300;

  private final Study study;
  private final Function<long[], Map<Long, PointResult>> results;
  private final Set<Long> tried = new HashSet<>();

  /** Takes what runs a batch of points, and returns all results so far. */
  Evolution(Study study, Function<long[], Map<Long, PointResult>> results) {
    this.study = study;
    this.results = results;
  }

  void search() {
    Genotype<IntegerGene> shape =
        Genotype.of(
            study.plan.values().values().stream()
                .map(values -> IntegerChromosome.of(0, values.size()))
                .toList());
    RandomRegistry.with(
        new Random(study.searchSeed),
        unused ->
            new Engine.Builder<IntegerGene, Vec<double[]>>(this::evaluate, shape)
                    .populationSize(Math.max(6, Math.min(40, study.budget / 8)))
                    .offspringSelector(new TournamentSelector<>(4))
                    .survivorsSelector(NSGA2Selector.ofVec())
                    .alterers(
                        new UniformCrossover<>(0.6, 0.5),
                        // Most axes are ordered, so a near value is a better guess than any value.
                        new GaussianMutator<>(Math.min(0.5, 1.0 / shape.length())))
                    .executor(Runnable::run)
                    .build()
                    .stream()
                    .limit(generation -> tried.size() < study.budget)
                    .limit(MAX_GENERATIONS)
                    .reduce((earlier, later) -> later));
  }

  private ISeq<Phenotype<IntegerGene, Vec<double[]>>> evaluate(
      Seq<Phenotype<IntegerGene, Vec<double[]>>> population) {
    Map<Long, PointResult> known =
        results.apply(
            population.stream()
                .mapToLong(this::pointOf)
                .filter(point -> tried.size() < study.budget && tried.add(point))
                .toArray());
    return population
        .map(
            design -> {
              PointResult result =
                  tried.contains(pointOf(design)) ? known.get(pointOf(design)) : null;
              double[] losses = result == null ? null : Pareto.losses(study.plan, result);
              return design.withFitness(
                  Vec.of(
                      IntStream.range(0, study.plan.objectives().size())
                          .mapToDouble(goal -> losses == null ? -WORST : -losses[goal])
                          .toArray()));
            })
        .asISeq();
  }

  private long pointOf(Phenotype<IntegerGene, Vec<double[]>> design) {
    long point = 0;
    int axis = 0;
    for (List<String> values : study.plan.values().values()) {
      point =
          point * values.size()
              + Math.min(values.size() - 1, design.genotype().get(axis++).gene().intValue());
    }
    return point;
  }
}
