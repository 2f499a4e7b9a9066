package dev.picospike.formats.network;

import dev.picospike.core.Numbers;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.Node;
import dev.picospike.loihi.IdealLif;
import dev.picospike.loihi.LifModel;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Lets a leaky integrator's threshold, bias and reset have fractions, as its weights may. They are
 * kept as the model's unrounded values until the layer has its scale.
 */
final class RealParameters {
  private static final List<String> KEYS = List.of("threshold", "bias", "reset");

  private RealParameters() {}

  /** Reads a population that the format has refused, or returns null if no fraction is to blame. */
  static @Nullable LifModel read(LifFormat format, Node population, String what, int size) {
    Map<String, Node> written = population.entries(what);
    Map<String, Node> whole = new LinkedHashMap<>(written);
    whole.replaceAll((key, node) -> KEYS.contains(key) ? rounded(node) : node);
    if (whole.equals(written)) {
      return null;
    }
    LifModel model =
        format.read(new Fields(new Node.Mapping(whole, population.origin()), what), size);
    Fields fields = new Fields(population, what);
    double unit = model.mantissas() ? 1 << LifModel.MANTISSA_SHIFT : 1;
    int[] exponents = fields.wholes("bias_exponent", size, 0, LifModel.MAX_BIAS_EXPONENT, 0);
    double[] biases = reals(fields, "bias", size, 1);
    Arrays.setAll(biases, neuron -> Math.scalb(biases[neuron], exponents[neuron]));
    IdealLif exact = IdealLif.of(model);
    return model.withBiases(
        model.biases(),
        new IdealLif(
            exact.currentKeeps(),
            exact.voltageKeeps(),
            biases,
            reals(fields, "threshold", size, unit),
            reals(fields, "reset", size, unit)));
  }

  /** Rounds away from 0, so that the format's range check still sees a value that is beyond it. */
  private static Node rounded(Node node) {
    if (node instanceof Node.Sequence list) {
      return new Node.Sequence(
          list.items().stream().map(RealParameters::rounded).toList(), node.origin());
    }
    BigDecimal value =
        node instanceof Node.Scalar scalar ? Numbers.decimalOrNull(scalar.text()) : null;
    return value == null || value.stripTrailingZeros().scale() <= 0
        ? node
        : new Node.Scalar(value.setScale(0, RoundingMode.UP).toPlainString(), false, node.origin());
  }

  private static double[] reals(Fields fields, String key, int size, double unit) {
    return fields
        .each(
            key,
            size,
            (node, what) ->
                node.text(what).equals("never")
                    ? Double.POSITIVE_INFINITY
                    : unit * node.real(what, -LifModel.MAX_STATE, LifModel.MAX_STATE),
            0.0)
        .stream()
        .mapToDouble(Double::doubleValue)
        .toArray();
  }
}
