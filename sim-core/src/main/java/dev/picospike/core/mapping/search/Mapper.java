package dev.picospike.core.mapping.search;

import dev.picospike.core.activity.ActivityTape;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.Datasheet;
import dev.picospike.core.chip.NeuronDesign;
import dev.picospike.core.chip.Operation;
import dev.picospike.core.chip.Price;
import dev.picospike.core.chip.WeightWord;
import dev.picospike.core.cost.Footprints;
import dev.picospike.core.machine.Costs;
import dev.picospike.core.machine.Meter;
import dev.picospike.core.mapping.FillOrder;
import dev.picospike.core.mapping.Fit;
import dev.picospike.core.mapping.Placement;
import dev.picospike.core.mapping.Placer;
import dev.picospike.core.network.Convolution;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.NeuronModel;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.core.network.Shape;
import dev.picospike.core.timing.TimingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tries several ways to cut a network into cores, prices each on recorded activity, and keeps the
 * best.
 */
public final class Mapper {
  /** What a mapping is to make least. */
  public enum Objective {
    ENERGY,
    TIME
  }

  /** A placement, and what the activity costs on it. */
  public record Candidate(Placement placement, Footprints footprints, Costs costs) {}

  /** Runs trials 0..count-1, in any order and on any threads. */
  public interface Trials {
    void run(int count, IntConsumer trial);
  }

  private static final int BAND_ROWS = 4;

  /** The cores that a spike is taken to reach, before the neurons are placed. */
  private static final double CORES_OF_A_SPIKE = 8;

  /** The shares of the chip's cores to spread the load over, when mapping for time. */
  private static final double[] SPREADS = {0.97, 0.85, 0.5, 0.25, 0.09, 0.028};

  private final NetworkSpec network;
  private final Chip chip;
  private final ActivityTape tape;
  private final Objective objective;
  private final double[] rates;

  public Mapper(NetworkSpec network, Chip chip, ActivityTape tape, Objective objective) {
    this.network = network;
    this.chip = chip;
    this.tape = tape;
    this.objective = objective;
    int[] offsets = network.offsets();
    rates = new double[offsets[offsets.length - 1]];
    tape.play(
        activity -> {
          for (int population = 0; population < activity.populationCount(); population++) {
            PopulationActivity own = activity.population(population);
            for (int i = 0; i < own.spikeCount(); i++) {
              rates[offsets[population] + own.spikes()[i]] += 1.0 / tape.steps();
            }
          }
        });
  }

  public Candidate price(Placement placement) {
    Footprints footprints = Footprints.of(network, chip, placement);
    Meter meter = new Meter(footprints, chip, TimingMode.ANALYTIC);
    tape.play(meter::book);
    return new Candidate(placement, footprints, meter.costs());
  }

  /** Returns the best mapping, which is never worse than the given one. */
  public Candidate search(@Nullable Candidate given, Trials trials) {
    List<FillOrder> orders = fillOrders();
    NetworkSpec unmapped = network.withMapping(List.of());
    Candidate[] found = new Candidate[orders.size()];
    trials.run(
        found.length,
        index -> {
          Fit fit = Placer.fill(unmapped, chip, orders.get(index));
          if (fit.problems().isEmpty()) {
            found[index] = price(fit.placement());
          }
        });
    Comparator<Candidate> energy =
        Comparator.comparingDouble(candidate -> candidate.costs().dynamicPicojoules());
    Comparator<Candidate> time =
        Comparator.comparingLong(candidate -> candidate.costs().picoseconds());
    Comparator<Candidate> better =
        objective == Objective.ENERGY ? energy.thenComparing(time) : time.thenComparing(energy);
    Candidate best =
        Stream.concat(Arrays.stream(found), Stream.of(given))
            .filter(Objects::nonNull)
            .min(better)
            .orElseGet(() -> price(Placer.place(unmapped, chip)));
    return Collections.min(
        List.of(
            best, price(CoreArranger.arrange(best.footprints(), best.placement(), chip, rates))),
        better);
  }

  private List<FillOrder> fillOrders() {
    List<List<int[]>> sequences = new ArrayList<>(List.of(List.of()));
    if (network.projections().stream()
        .anyMatch(projection -> projection.connectivity() instanceof Convolution)) {
      IntStream.of(1, BAND_ROWS)
          .forEach(
              rows ->
                  sequences.add(
                      IntStream.range(0, network.populations().size())
                          .mapToObj(population -> byPixel(population, rows))
                          .toList()));
    }
    double[] loads = objective == Objective.TIME ? loads() : new double[0];
    double total = Arrays.stream(loads).sum();
    int cores = chip.mesh().floorPlan().cores();
    List<FillOrder> orders = new ArrayList<>();
    for (List<int[]> sequence : sequences) {
      orders.add(new FillOrder(sequence, new double[0], Double.POSITIVE_INFINITY));
      Arrays.stream(SPREADS)
          .filter(share -> total > 0 && share * cores > 1)
          .forEach(share -> orders.add(new FillOrder(sequence, loads, total / (share * cores))));
    }
    return orders;
  }

  /**
   * Keeps a pixel's channels together and snakes through bands of rows, so that a core holds a
   * compact patch.
   */
  private int[] byPixel(int population, int rows) {
    Shape image =
        network.into(population).stream()
            .map(Projection::connectivity)
            .filter(Convolution.class::isInstance)
            .map(connectivity -> ((Convolution) connectivity).output())
            .findFirst()
            .orElse(new Shape(1, 1, network.populations().get(population).size()));
    return IntStream.range(0, (int) image.size())
        .boxed()
        .sorted(
            Comparator.comparingLong(
                neuron -> {
                  int y = neuron % image.plane() / image.width();
                  int x = neuron % image.width();
                  return ((long) (y / rows) * image.width()
                              + (y / rows % 2 == 0 ? x : image.width() - 1 - x))
                          * rows
                      + y % rows;
                }))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /**
   * Returns the time that each neuron keeps its core busy, as a sender or as a receiver, whichever
   * is more.
   */
  private double[] loads() {
    int[] offsets = network.offsets();
    String soma = chip.units().somaModels().keySet().stream().findFirst().orElse("");
    String synapse = chip.units().synapses().stream().findFirst().orElse("");
    double[] receiving = new double[rates.length];
    for (Projection projection : network.projections()) {
      long picoseconds =
          spikePicoseconds(projection.connectivity().operation(), synapse, projection.from());
      projection
          .connectivity()
          .forEach(
              (source, target, index, delay) ->
                  receiving[offsets[projection.to()] + target] +=
                      chip.skipsZeroWeights() && projection.synapses().isAlwaysZero(index)
                          ? 0
                          : rates[offsets[projection.from()] + source] * picoseconds);
    }
    double[] loads = new double[rates.length];
    for (int population : network.populationsWhere(NeuronModel::onChip)) {
      double idle = stepPicoseconds(soma, network.populations().get(population));
      double firing =
          chip.datasheet().price(Operation.SPIKE, soma, 0).timePicoseconds()
              + CORES_OF_A_SPIKE * spikePicoseconds(Operation.MESSAGE_OUT, "", population);
      IntStream.range(offsets[population], offsets[population + 1])
          .forEach(
              neuron -> loads[neuron] = Math.max(idle + rates[neuron] * firing, receiving[neuron]));
    }
    return loads;
  }

  /** Returns the time of a neuron's access and update, which a program has of its own. */
  private double stepPicoseconds(String soma, Population population) {
    NeuronDesign design = population.model().design(population.name());
    Datasheet sheet = chip.datasheet();
    return Stream.of(Operation.NEURON_ACCESS, Operation.NEURON_UPDATE)
        .map(
            operation ->
                design == null
                    ? sheet.price(operation, soma, 0)
                    : sheet.programPrice(operation, soma, 0, design))
        .mapToDouble(Price::timePicoseconds)
        .sum();
  }

  /** Returns the time of a message or a synaptic event, for the spikes of a population. */
  private long spikePicoseconds(Operation operation, String unit, int source) {
    return (network.populations().get(source).model().isGraded()
            ? chip.datasheet().gradedPrice(operation, unit, 0, WeightWord.usualFor(operation))
            : chip.datasheet().price(operation, unit, 0))
        .timePicoseconds();
  }
}
