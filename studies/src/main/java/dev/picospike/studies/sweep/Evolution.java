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
import org.jspecify.annotations.Nullable;

/**
 * A multi-objective search by NSGA-II. It is seeded, so a resumed search retraces its steps through
 * the journal.
 */
final class Evolution {
  /** A search that keeps proposing points that it has seen has converged. */
  private static final int MAX_GENERATIONS = 2000;

  /**
   * The loss of a design that was refused, and the lesser one of a design outside the constraints.
   */
  private static final double REFUSED = 1e300;

  private static final double INFEASIBLE = 1e200;

  private final Plan plan;
  private final Search search;
  private final Function<long[], Map<Long, PointResult>> results;
  private final Set<Long> tried = new HashSet<>();

  /** Takes what runs a batch of points, and returns all results so far. */
  Evolution(Plan plan, Search search, Function<long[], Map<Long, PointResult>> results) {
    this.plan = plan;
    this.search = search;
    this.results = results;
  }

  void search() {
    Genotype<IntegerGene> shape =
        Genotype.of(
            plan.values().values().stream()
                .map(values -> IntegerChromosome.of(0, values.size()))
                .toList());
    RandomRegistry.with(
        new Random(search.seed()),
        unused ->
            new Engine.Builder<IntegerGene, Vec<double[]>>(this::evaluate, shape)
                    .populationSize(Math.max(6, Math.min(40, search.budget() / 8)))
                    .offspringSelector(new TournamentSelector<>(4))
                    .survivorsSelector(NSGA2Selector.ofVec())
                    .alterers(
                        new UniformCrossover<>(0.6, 0.5),
                        // Most axes are ordered, so a near value is a better guess than any value.
                        new GaussianMutator<>(Math.min(0.5, 1.0 / shape.length())))
                    .executor(Runnable::run)
                    .build()
                    .stream()
                    .limit(generation -> tried.size() < search.budget())
                    .limit(MAX_GENERATIONS)
                    .reduce((earlier, later) -> later));
  }

  private ISeq<Phenotype<IntegerGene, Vec<double[]>>> evaluate(
      Seq<Phenotype<IntegerGene, Vec<double[]>>> population) {
    Map<Long, PointResult> known =
        results.apply(
            population.stream()
                .mapToLong(this::pointOf)
                .filter(point -> tried.size() < search.budget() && tried.add(point))
                .toArray());
    return population
        .map(
            design -> {
              PointResult result =
                  tried.contains(pointOf(design)) ? known.get(pointOf(design)) : null;
              return design.withFitness(Vec.of(fitness(result)));
            })
        .asISeq();
  }

  /** Of two designs outside the constraints the nearer is fitter, which leads the search inside. */
  private double[] fitness(@Nullable PointResult result) {
    double[] losses = result == null ? null : Pareto.losses(plan, result);
    double violation = result == null ? 0 : plan.violation(result);
    return IntStream.range(0, plan.objectives().size())
        .mapToDouble(
            goal ->
                losses == null
                    ? -REFUSED
                    : violation > 0 ? -INFEASIBLE * (1 + violation) : -losses[goal])
        .toArray();
  }

  private long pointOf(Phenotype<IntegerGene, Vec<double[]>> design) {
    long point = 0;
    int axis = 0;
    for (List<String> values : plan.values().values()) {
      point =
          point * values.size()
              + Math.min(values.size() - 1, design.genotype().get(axis++).gene().intValue());
    }
    return point;
  }
}
