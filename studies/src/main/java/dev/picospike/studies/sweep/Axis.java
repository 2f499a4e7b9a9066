package dev.picospike.studies.sweep;

import dev.picospike.core.Limits;
import dev.picospike.core.Numbers;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.options.ChipOptions;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.AbstractList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One swept key and its values.
 *
 * @param option the command's option of that name, or null for a key of the chip or the network
 */
record Axis(String key, @Nullable Option option, List<Node.Scalar> values) {
  private static final int MAX_MULTIPLES = 10_000;

  static List<Node.Scalar> valuesOf(String key, Node node) {
    List<Node.Scalar> values =
        node instanceof Node.Mapping
            ? range(new Fields(node, "the range of " + key).allow("from", "to", "step", "times"))
            : (node instanceof Node.Sequence list ? list.items() : List.of(node))
                .stream()
                    .map(
                        item ->
                            new Node.Scalar(item.text("a value of " + key), true, item.origin()))
                    .toList();
    if (values.isEmpty()) {
      throw node.origin()
          .error(
              "the range of " + key + " is empty.",
              "Give at least one value, with from no higher than to.");
    }
    if (!(node instanceof Node.Mapping)
        && values.stream().map(Node.Scalar::text).distinct().count() < values.size()) {
      throw node.origin()
          .error(key + " has a value twice.", "Give each once; use seeds to repeat a point.");
    }
    return values;
  }

  private static List<Node.Scalar> range(Fields fields) {
    Function<String, BigDecimal> number =
        key -> Numbers.decimal(fields.text(key), fields.describe(key), fields.origin());
    boolean geometric = fields.has("times");
    if (geometric) {
      fields.refuse("the range multiplies", "step");
    }
    BigDecimal from = number.apply("from");
    BigDecimal to = number.apply("to");
    BigDecimal by =
        geometric
            ? number.apply("times")
            : fields.has("step") ? number.apply("step") : BigDecimal.ONE;
    if (geometric ? by.compareTo(BigDecimal.ONE) <= 0 || from.signum() <= 0 : by.signum() <= 0) {
      throw fields
          .origin()
          .error(
              "this range never reaches its end, and so is empty.",
              "Give a step above 0, or times above 1 and from above 0.");
    }
    Function<BigDecimal, Node.Scalar> scalar =
        value -> new Node.Scalar(value.stripTrailingZeros().toPlainString(), true, fields.origin());
    if (geometric) {
      List<BigDecimal> values =
          Stream.iterate(
                  from,
                  value -> value.compareTo(to) <= 0,
                  value -> value.multiply(by, MathContext.DECIMAL128))
              .limit(MAX_MULTIPLES + 1)
              .toList();
      Limits.require(
          values.size(), MAX_MULTIPLES, "values in a range that multiplies", fields.origin());
      return values.stream().map(scalar).toList();
    }
    long count =
        (long) Math.max(0, to.subtract(from).divide(by, 0, RoundingMode.FLOOR).doubleValue() + 1);
    Limits.require(count, Limits.SWEEP_POINTS, "values", fields.origin());
    // Values are made on demand, so that a grid past the limit is refused before any is.
    return new AbstractList<>() {
      @Override
      public Node.Scalar get(int index) {
        return scalar.apply(from.add(by.multiply(BigDecimal.valueOf(index))));
      }

      @Override
      public int size() {
        return (int) count;
      }
    };
  }

  Arguments apply(Arguments arguments, int index) {
    Node.Scalar value = values.get(index);
    return option == null
        ? arguments.with(ChipOptions.SET, key + "=" + value.text(), value.origin())
        : arguments.with(option, value.text(), value.origin());
  }
}
