package dev.picospike.core.chip;

import static java.util.Objects.requireNonNull;

import dev.picospike.estimators.Circuit;
import dev.picospike.estimators.Estimate;
import dev.picospike.estimators.Technology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a chip costs: the energy and time of each operation, its area and its static power. It is
 * all that the ledger knows of a chip. A kind of core is given by its place in {@link
 * CoreLayout#kinds}, and a named unit by its name, or "" for none.
 */
public final class Datasheet {
  private final GivenFigures given;
  private final Scaling scaling;
  private final boolean gatesUnusedCores;
  private final ChipCircuits reference;
  private final ChipCircuits circuits;
  private final DieModel die;
  private final double delayFactor;
  private final BarrierTable barrier;

  /** One action of an operation, with what the estimators give for it. */
  public record Term(String action, Estimate estimate) {}

  /** A part of one chip, with its share of the die and of the static power. */
  public record PartLine(Part part, double areaMm2, double staticMilliwatts) {}

  Datasheet(
      GivenFigures given,
      Scaling scaling,
      boolean gatesUnusedCores,
      ChipDesign referenceDesign,
      ChipDesign design) {
    this.given = given;
    this.scaling = scaling;
    this.gatesUnusedCores = gatesUnusedCores;
    reference = ChipCircuits.ofReference(referenceDesign, given.dieMm2());
    circuits = reference.resized(design);
    die = new DieModel(reference, given.dieMm2(), given.staticMicrowatts() / 1e3);
    delayFactor = priced().technology().delayScale() / reference.technology().delayScale();
    barrier = given.barrier().times(delayFactor());
  }

  public Scaling scaling() {
    return scaling;
  }

  public Technology technology() {
    return circuits.technology();
  }

  /** Returns a price outside the cores, or on a core of the default kind. */
  public Price price(Operation operation) {
    return price(operation, "", 0);
  }

  public Price price(Operation operation, String unit, int kindIndex) {
    return price(operation, unit, kindIndex, WeightWord.usualFor(operation));
  }

  /** Returns the price of an operation on weights that are kept in some word. */
  public Price price(Operation operation, String unit, int kindIndex, WeightWord word) {
    if (scaling == Scaling.FIXED) {
      return givenPrice(operation, unit, kindIndex);
    }
    // A given price is for the chip's own word, and a declared width moves it from there.
    WeightWord givenWord = word.bits() > 0 ? WeightWord.CORE : word;
    return scaled(operation, unit, kindIndex, givenWord, model(kindIndex).actions(operation, word));
  }

  /** Returns the price of a message, a hop or a synaptic event of a graded spike. */
  public Price gradedPrice(Operation operation, String unit, int kindIndex, WeightWord word) {
    WeightWord givenWord = word.bits() > 0 ? WeightWord.CORE : word;
    return scaled(
        operation,
        unit,
        kindIndex,
        givenWord,
        model(kindIndex).gradedActions(operation, scaling == Scaling.FIXED ? givenWord : word));
  }

  /** Returns the price of the access or the update of a neuron that is a program. */
  public Price programPrice(Operation operation, String unit, int kindIndex, NeuronDesign design) {
    return priceOf(model(kindIndex).actions(operation, design), operation, unit, kindIndex);
  }

  /** Returns the area of one core's neuron unit: built for a program, or given null, as it is. */
  public double neuronUnitMm2(int kindIndex, @Nullable NeuronDesign design) {
    CoreCircuits core = circuits.cores().get(kindIndex);
    return die.areaMm2(design == null ? core.neuronUnit() : core.neuronUnit(design)).total();
  }

  /** Returns the share of a core memory's area that so many bits take. */
  public double coreMemoryMm2(int kindIndex, double bits) {
    CoreCircuits core = circuits.cores().get(kindIndex);
    Part memory = new Part("", Part.Kind.MEMORY, 1, core.memory(Actions.Memory.SYNAPSES));
    return die.areaMm2(List.of(memory)).total()
        * bits
        / Math.max(1, Byte.SIZE * (double) core.kind().synapseMemory().bytes());
  }

  /** Returns a price as the chip file states it. */
  public Price givenPrice(Operation operation, String unit, int kindIndex) {
    return requireNonNull(given.pricesByKind().get(kindIndex).get(operation.priceName(unit)));
  }

  /** Returns the units that have a price for an operation. Most chips have only "". */
  public List<String> units(Operation operation) {
    String prefix = operation.priceName("?").replace("?", "");
    List<String> units = new ArrayList<>();
    for (String name : given.pricesByKind().get(0).keySet()) {
      if (name.equals(operation.priceName(""))) {
        units.add("");
      } else if (name.startsWith(prefix)) {
        units.add(name.substring(prefix.length()));
      }
    }
    return units;
  }

  /** Returns what an operation does, so that work of a new kind can add to it. */
  public Actions actions(Operation operation, int kindIndex, WeightWord word) {
    return model(kindIndex).actions(operation, word);
  }

  /**
   * Prices work that no chip file states, by the operation that is most like it: that price moves
   * as it would if the operation did these actions. With fixed scaling they are done on the
   * reference design's memories.
   */
  public Price priceOf(Actions actions, Operation like, String unit, int kindIndex) {
    return scaled(like, unit, kindIndex, WeightWord.usualFor(like), actions);
  }

  /** Returns the actions of an operation in words, each with its estimate. */
  public List<Term> terms(Operation operation, int kindIndex) {
    OperationModel model = model(kindIndex);
    return model.terms(model.actions(operation, WeightWord.usualFor(operation)));
  }

  private Price scaled(
      Operation operation, String unit, int kindIndex, WeightWord givenWord, Actions actions) {
    Price price = givenPrice(operation, unit, kindIndex);
    boolean own = !price.equals(givenPrice(operation, unit, 0));
    OperationModel base = referenceModel(own ? kindIndex : 0);
    Estimate explained = base.estimate(base.actions(operation, givenWord));
    Estimate modelled = model(kindIndex).estimate(actions);
    // Pads have a supply of their own, and do not shrink with the node.
    boolean onChip = operation != Operation.HOP_CHIP;
    ScaledFigure femtojoules =
        ScaledFigure.of(
            (double) price.energyFemtojoules(),
            1e3 * explained.energyPicojoules(),
            1e3 * modelled.energyPicojoules(),
            onChip
                ? priced().technology().energyScale() / reference.technology().energyScale()
                : 1);
    double picoseconds =
        ScaledFigure.of(
                (double) price.timePicoseconds(),
                1e3 * explained.delayNanoseconds(),
                1e3 * modelled.delayNanoseconds(),
                onChip ? delayFactor() : 1)
            .central();
    if (Operation.HOPS.contains(operation)) {
      picoseconds += extraRouterPicoseconds();
    }
    return price.scaledTo(femtojoules, Math.max(0, picoseconds));
  }

  /** A hop's given time holds the reference's router pipeline, and this one may be longer. */
  private double extraRouterPicoseconds() {
    Router now = priced().design().router();
    Router then = reference.design().router();
    return delayFactor()
        * ((double) now.pipelineCycles() * now.cyclePicoseconds()
            - (double) then.pipelineCycles() * then.cyclePicoseconds());
  }

  /** Returns the circuits that prices follow. */
  private ChipCircuits priced() {
    return scaling == Scaling.PHYSICAL ? circuits : reference;
  }

  private OperationModel model(int kindIndex) {
    if (scaling == Scaling.FIXED) {
      return referenceModel(kindIndex);
    }
    // A place that has no core does no work, so any price serves for it.
    CoreCircuits core = circuits.cores().get(kindIndex);
    return new OperationModel(circuits, core.kind().exists() ? core : circuits.cores().get(0));
  }

  /** Returns the reference's kind of the same name, or else its default kind. */
  private OperationModel referenceModel(int kindIndex) {
    String name = circuits.cores().get(kindIndex).kind().name();
    for (CoreCircuits core : reference.cores()) {
      if (core.kind().exists() && core.kind().name().equals(name)) {
        return new OperationModel(reference, core);
      }
    }
    return new OperationModel(reference, reference.cores().get(0));
  }

  /** Returns how much the node and the supply slow a gate, against the reference. */
  double delayFactor() {
    return delayFactor;
  }

  public BarrierTable barrier() {
    return barrier;
  }

  public Provenance barrierProvenance() {
    return barrier.equals(given.barrier())
        ? given.barrierProvenance()
        : given.barrierProvenance().derived();
  }

  /** Returns the area of the whole board. It follows the design under either scaling. */
  public PartTotals areaMm2() {
    Mesh mesh = circuits.design().mesh();
    return die.areaMm2(circuits.parts(mesh.boardWidth() * mesh.boardHeight())).tidy();
  }

  /** Returns the area that a further circuit would add. Build it in {@link #technology}. */
  public double areaMm2(Circuit circuit) {
    return die.areaFactor() * circuit.areaMm2();
  }

  /** An area is assumed where a size is unlimited, and the reference's stands in for it. */
  public Provenance areaProvenance() {
    if (die.areaMm2(circuits.parts(1)).total() == given.dieMm2()) {
      return given.dieProvenance();
    }
    return circuits.hasStandIns() ? Provenance.ASSUMED : given.dieProvenance().derived();
  }

  public double linkMm() {
    return circuits.linkMm();
  }

  /** Returns the static power of the whole board, with every core in use. */
  public StaticPower staticPower() {
    Mesh mesh = circuits.design().mesh();
    int chips = mesh.boardWidth() * mesh.boardHeight();
    return staticPower(chips, circuits.coresByKind(chips));
  }

  /** Returns the static power of the chips in use. Their unused cores leak too, unless gated. */
  public StaticPower staticPower(int chipsUsed, long[] coresUsedByKind) {
    long unscaled = given.staticMicrowatts() * chipsUsed;
    if (scaling == Scaling.FIXED) {
      PartTotals parts = die.staticMilliwatts(reference.parts(chipsUsed)).tidy();
      return new StaticPower(unscaled, unscaled, unscaled, parts, given.staticProvenance());
    }
    long[] powered = gatesUnusedCores ? coresUsedByKind : circuits.coresByKind(chipsUsed);
    List<Part> parts = circuits.parts(chipsUsed, powered);
    PartTotals milliwatts = die.staticMilliwatts(parts).tidy();
    long central = Math.round(1e3 * milliwatts.total());
    long other =
        Math.round(
            1e3
                * die.milliwattsIfTheRestStays(
                    parts,
                    Arrays.stream(powered).sum(),
                    technology().leakageScale() / reference.technology().leakageScale()));
    return new StaticPower(
        central,
        Math.min(central, other),
        Math.max(central, other),
        milliwatts,
        central == unscaled ? given.staticProvenance() : given.staticProvenance().derived());
  }

  /** Returns the parts of one chip. With fixed scaling their static power is not known. */
  public List<PartLine> parts() {
    List<PartLine> lines = new ArrayList<>();
    for (Part part : circuits.parts(1)) {
      lines.add(
          new PartLine(
              part,
              die.areaMm2(List.of(part)).total(),
              scaling == Scaling.FIXED ? Double.NaN : die.staticMilliwatts(List.of(part)).total()));
    }
    return lines;
  }

  /** Returns each way in which the design lies beyond the estimators' sources, if prices follow. */
  List<String> extrapolations() {
    Set<String> beyond = warnings(priced());
    // The calibration takes up whatever the estimators get wrong at the reference.
    beyond.removeAll(warnings(reference));
    return List.copyOf(beyond);
  }

  private static Set<String> warnings(ChipCircuits chip) {
    Set<String> warnings = new LinkedHashSet<>(chip.technology().warnings());
    for (Part part : chip.parts(1)) {
      for (String warning : part.circuit().warnings()) {
        warnings.add(part.name() + " (" + warning + ")");
      }
    }
    return warnings;
  }
}
