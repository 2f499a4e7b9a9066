package dev.picospike.formats.quantise;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.network.IntegerSynapses;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.NeuronModel;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.fixedpoint.Decay;
import dev.picospike.formats.text.Node;
import dev.picospike.loihi.IdealLif;
import dev.picospike.loihi.LifModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A network, and how its layers were scaled and rounded on their way to the chip's integers.
 *
 * @param settings what the rounding rests on, such as a NIR graph's time step
 * @param layers by population; those that are absent stand as they were written
 */
public record Rounded(NetworkSpec network, Node.Mapping settings, Map<String, Layer> layers) {
  /**
   * One layer's account.
   *
   * @param scale the chip's state units for each unit of voltage in the user's file
   * @param inMantissas whether the file counts weights and thresholds in Loihi's mantissas, if the
   *     model has them
   * @param facts what its file's reader has to say of it
   */
  public record Layer(double scale, boolean inMantissas, Node.Mapping facts) {
    static final Layer UNSCALED = new Layer(1, true, new Node.Mapping());

    Layer times(double factor) {
      return new Layer(scale * factor, inMantissas, facts);
    }
  }

  public static Rounded asWritten(NetworkSpec network) {
    return new Rounded(network, new Node.Mapping(), Map.of());
  }

  public Rounded with(String setting, int value) {
    return new Rounded(network, new Node.Mapping().putAll(settings).put(setting, value), layers);
  }

  public Rounded withNetwork(NetworkSpec other) {
    return new Rounded(other, settings, layers);
  }

  public Rounded withModel(int population, NeuronModel model) {
    List<Population> populations = new ArrayList<>(network.populations());
    populations.set(population, populations.get(population).withModel(model));
    return withParts(populations, network.projections());
  }

  public Rounded withProjections(List<Projection> projections) {
    return withParts(network.populations(), projections);
  }

  Rounded withParts(List<Population> populations, List<Projection> projections) {
    return withNetwork(
        new NetworkSpec(
            populations,
            projections,
            network.learning(),
            network.mapping(),
            network.logged(),
            network.origin()));
  }

  public double scaleOf(int population) {
    return layers
        .getOrDefault(network.populations().get(population).name(), Layer.UNSCALED)
        .scale();
  }

  /** Returns the account that summary.json gives, or null if nothing was rounded. */
  public Node.@Nullable Mapping report() {
    if (layers.isEmpty() && settings.entries().isEmpty()) {
      return null;
    }
    return new Node.Mapping()
        .putAll(settings)
        .put(
            "layers",
            Node.list(
                IntStream.range(0, network.populations().size())
                    .filter(index -> layers.containsKey(network.populations().get(index).name()))
                    .mapToObj(this::report)));
  }

  private Node report(int index) {
    Population population = network.populations().get(index);
    Layer layer = requireNonNull(layers.get(population.name()));
    double unit =
        population.model() instanceof LifModel lif && lif.mantissas()
            ? 1 << LifModel.MANTISSA_SHIFT
            : 1;
    double written = layer.inMantissas() ? layer.scale() : layer.scale() / unit;
    Node.Mapping parameters = new Node.Mapping();
    WeightError total = WeightError.NONE;
    List<Projection> incoming = network.into(index);
    for (int i = 0; i < incoming.size(); i++) {
      Projection projection = incoming.get(i);
      IntegerSynapses synapses = (IntegerSynapses) projection.synapses();
      String key = "weight from " + network.populations().get(projection.from()).name();
      total = total.plus(WeightError.of(synapses, projection.connectivity().weights(), 1));
      describe(
          parameters,
          parameters.entries().containsKey(key) ? key + " " + i : key,
          projection.connectivity().weights(),
          synapses.ideal(),
          synapses::weight,
          Math.scalb(written, -synapses.exponent()));
    }
    if (population.model() instanceof LifModel lif) {
      IdealLif ideal = IdealLif.of(lif);
      int size = population.size();
      describe(
          parameters,
          "threshold",
          size,
          i -> ideal.thresholds()[i] / unit,
          i -> (int) (lif.threshold().levels()[i] / unit),
          written);
      describe(
          parameters,
          "reset",
          size,
          i -> ideal.resets()[i] / unit,
          i -> (int) (lif.threshold().resets()[i] / unit),
          written);
      describe(
          parameters,
          "current_decay",
          size,
          i -> (1 - ideal.currentKeeps()[i]) * Decay.ONE,
          i -> lif.currentDecays()[i],
          Decay.ONE);
      describe(
          parameters,
          "voltage_decay",
          size,
          i -> (1 - ideal.voltageKeeps()[i]) * Decay.ONE,
          i -> lif.voltageDecays()[i],
          Decay.ONE);
      describe(
          parameters, "bias", size, i -> ideal.biases()[i], i -> lif.biases()[i], layer.scale());
    }
    return new Node.Mapping()
        .put("layer", population.name())
        .put("type", population.model() instanceof LifModel ? "LIF" : "other")
        .put("state_units_per_volt", layer.scale())
        .put("weight_error", total.relative())
        .put("weights_clipped", total.clipped())
        .put("parameters", parameters)
        .putAll(layer.facts());
  }

  /** Notes the value that rounding moved the most. Both functions are in the stored units. */
  private static void describe(
      Node.Mapping parameters,
      String name,
      int count,
      IntToDoubleFunction ideal,
      IntUnaryOperator stored,
      double factor) {
    int worst = -1;
    double most = -1;
    for (int i = 0; i < count; i++) {
      double moved = Math.abs(stored.applyAsInt(i) - ideal.applyAsDouble(i));
      if (moved > most && Double.isFinite(moved)) {
        most = moved;
        worst = i;
      }
    }
    if (worst >= 0) {
      parameters.put(
          name,
          new Node.Mapping()
              .put("float", ideal.applyAsDouble(worst) / factor)
              .put("integer", stored.applyAsInt(worst))
              .put("scale", factor)
              .put("error", (stored.applyAsInt(worst) - ideal.applyAsDouble(worst)) / factor));
    }
  }
}
