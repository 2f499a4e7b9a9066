package dev.picospike.formats.values;

import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.core.input.InputModel;
import dev.picospike.core.network.IntegerSynapses;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.formats.quantise.Requantiser;
import dev.picospike.formats.quantise.Rounded;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.loihi.IdealLif;
import dev.picospike.loihi.LifModel;
import dev.picospike.loihi.LoihiEncoding;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * The population of a network that takes an array's values. An input sends them as graded spikes,
 * which are currents into the next layer. A first layer of leaky integrators takes them as biases.
 */
public record ValueEntry(Rounded rounded, ValueCoding coding, int index) {
  /** The key of {@link Rounded#settings} for the bits after the point of an input's values. */
  private static final String FRACTION_BITS = "input_fraction_bits";

  private static final double MAX_BYTE = 255;

  public static ValueEntry of(Rounded rounded, ValueCoding coding) {
    NetworkSpec network = rounded.network();
    int[] inputs =
        network.populationsWhere(model -> model instanceof InputModel input && !input.generates());
    int[] entries =
        inputs.length > 0
            ? inputs
            : Arrays.stream(network.populationsWhere(LifModel.class::isInstance))
                .filter(index -> network.into(index).isEmpty())
                .toArray();
    if (entries.length != 1) {
      throw network
          .origin()
          .error(
              "an array's values go to one population, and this network has "
                  + entries.length
                  + " that could take them.",
              "It needs one input with no generator, or one layer of leaky integrators with no"
                  + " synapses into it.");
    }
    return new ValueEntry(rounded, coding, entries[0]);
  }

  Population population() {
    return rounded.network().populations().get(index);
  }

  int fractionBits() {
    return fractionBitsOf(rounded);
  }

  /** Returns the bits after the point in the values that a network's input sends. */
  public static int fractionBitsOf(Rounded rounded) {
    return new Fields(rounded.settings(), "the settings").whole(FRACTION_BITS, 0, Integer.SIZE, 0);
  }

  /** Returns whether all its targets add up what they receive, and so must be sent only changes. */
  boolean sendsChanges() {
    NetworkSpec network = rounded.network();
    Set<Boolean> kinds =
        network.outOf(index).stream()
            .map(
                projection ->
                    SigmaDelta.sumsChanges(network.populations().get(projection.to()).model()))
            .collect(Collectors.toSet());
    if (kinds.size() > 1 && population().model().isInput()) {
      throw network
          .origin()
          .error(
              "'"
                  + population().name()
                  + "' feeds sigma neurons, which need an array's changes, and others, which need"
                  + " its values.",
              "Put a layer of delta neurons before the sigma neurons, or give a table of graded"
                  + " spikes.");
    }
    return coding.deltaThreshold() != null || kinds.contains(true);
  }

  /**
   * Makes an input graded. Its values are sent times 2^bits, and the exponents of its projections
   * take that factor out again.
   */
  public Rounded withFractionBits(int wanted) {
    if (!(population().model() instanceof InputModel input)
        || coding.pixels() != null
        || (input.isGraded() && (wanted == 0 || sendsChanges()))) {
      return rounded;
    }
    NetworkSpec network = rounded.network();
    // Sigma neurons would add up the rounding of each step, and drift.
    int bits = sendsChanges() ? 0 : wanted;
    for (Projection projection : network.outOf(index)) {
      if (!(projection.synapses() instanceof IntegerSynapses synapses) || synapses.rule() != null) {
        throw projection
            .origin()
            .error(
                "'"
                    + projection.name()
                    + "' learns or ends on glm neurons, and so takes only spikes.",
                "Give an array of 0 and 1.");
      }
      bits = Math.min(bits, synapses.exponent() - LoihiEncoding.MIN_EXPONENT);
    }
    int shift = bits;
    List<Projection> projections =
        network.projections().stream()
            .map(
                projection ->
                    projection.from() == index
                            && projection.synapses() instanceof IntegerSynapses own
                        ? projection.withSynapses(
                            new IntegerSynapses(
                                own.written(),
                                own.ideal(),
                                own.encoding(),
                                own.exponent() - shift,
                                own.release(),
                                null))
                        : projection)
            .toList();
    return rounded
        .withModel(index, input.asGraded())
        .withProjections(projections)
        .with(FRACTION_BITS, bits);
  }

  /** Returns an array's frames as the values that this population is meant to get. */
  List<double[]> frames(ValueArray array, Consumer<String> notes) {
    List<double[]> frames = array.frames(population(), notes);
    ValueCoding.Pixels pixels = coding.pixels();
    double[] values = array.tensor().values();
    boolean bytes =
        array.kind() == ValueArray.Kind.BYTES
            && (pixels != null
                || (population().model().isInput()
                    && !sendsChanges()
                    && (fractionBits() > 0 || array.fractionBits() != null)));
    if (bytes) {
      notes.accept("arrays of bytes are taken as pixels, and divided by 255.");
      frames.forEach(frame -> Arrays.setAll(frame, i -> frame[i] / MAX_BYTE));
    }
    if (pixels == null) {
      return frames;
    }
    if (bytes
        || (array.kind() == ValueArray.Kind.REAL
            && Arrays.stream(values).allMatch(value -> value >= 0 && value <= 1))) {
      notes.accept(
          "pixels from 0 to 1 become the integers "
              + (int) pixels.apply(0)
              + " to "
              + (int) pixels.apply(1)
              + ", by the weight and bias of the input layer.");
      frames.forEach(frame -> Arrays.setAll(frame, i -> pixels.apply(frame[i])));
    } else if (Arrays.stream(values).anyMatch(value -> value % 1 != 0)) {
      throw array
          .file()
          .error(
              "it has fractions, and values outside 0 to 1.",
              "Give pixels from 0 to 1, or the whole numbers that the input layer takes.");
    }
    return frames;
  }

  /** Returns a frame as the biases of this layer, in state units. */
  int[] biases(double[] frame, Origin file) {
    boolean mantissas = ((LifModel) population().model()).mantissas();
    int max = mantissas ? LifModel.MAX_BIAS : LifModel.MAX_STATE;
    for (double value : frame) {
      if (value % 1 != 0 || value > max || value < ~max) {
        throw file.error(
            "it has the value "
                + Numbers.rounded(value, 7)
                + ", which cannot be a bias of '"
                + population().name()
                + "'.",
            "Give whole numbers from " + ~max + " to " + max + ".");
      }
    }
    return Arrays.stream(frame)
        .mapToInt(value -> (int) value << (mantissas ? LifModel.MANTISSA_SHIFT : 0))
        .toArray();
  }

  /** Returns the network with one frame built into the biases of its first layer of neurons. */
  public Rounded withBiases(ValueArray array, InputFiles files) {
    List<double[]> frames = frames(array, files::note);
    if (frames.size() > 1 || coding.deltaThreshold() != null) {
      throw array
          .file()
          .error(
              frames.size() > 1
                  ? "it has " + frames.size() + " frames, and a bias is constant."
                  : "this network's input layer has delta neurons, which take no bias.",
              "Give it with --input.");
    }
    if (population().model() instanceof LifModel lif) {
      return rounded.withModel(index, lif.withBiases(biases(frames.get(0), array.file()), null));
    }
    Rounded biased = rounded;
    Set<Integer> targets = new TreeSet<>();
    for (Projection projection : rounded.network().outOf(index)) {
      biased =
          biased.withModel(
              projection.to(),
              driven(
                  biased.network().populations().get(projection.to()), projection, frames.get(0)));
      targets.add(projection.to());
    }
    files.note(
        "--bias is multiplied by the weights out of '"
            + population().name()
            + "' on the host, so those synapses are not on the chip and cost nothing.");
    return Requantiser.fit(
        biased.withProjections(
            rounded.network().projections().stream()
                .filter(projection -> projection.from() != index)
                .toList()),
        targets,
        Requantiser::ownBits);
  }

  /**
   * A constant current is taken at the level that it settles to, as a chip's bias has no filter.
   */
  private static LifModel driven(Population target, Projection projection, double[] frame) {
    if (!(target.model() instanceof LifModel lif)
        || Arrays.stream(IdealLif.of(lif).currentKeeps()).anyMatch(keep -> keep == 1)) {
      throw projection
          .origin()
          .error(
              "--bias needs leaky integrators whose current decays, and '"
                  + target.name()
                  + "' has none.",
              "Give it with --input.");
    }
    IdealLif ideal = IdealLif.of(lif);
    IntegerSynapses synapses = (IntegerSynapses) projection.synapses();
    double unit =
        Math.scalb(
            synapses.release(),
            synapses.exponent() + (lif.mantissas() ? LifModel.MANTISSA_SHIFT : 0));
    double[] biases = ideal.biases().clone();
    projection
        .connectivity()
        .forEach(
            (source, neuron, weight, delay) ->
                biases[neuron] +=
                    frame[source]
                        * synapses.ideal().applyAsDouble(weight)
                        * unit
                        / (1 - ideal.currentKeeps()[neuron]));
    return lif.withBiases(
        lif.biases(),
        new IdealLif(
            ideal.currentKeeps(),
            ideal.voltageKeeps(),
            biases,
            ideal.thresholds(),
            ideal.resets()));
  }
}
