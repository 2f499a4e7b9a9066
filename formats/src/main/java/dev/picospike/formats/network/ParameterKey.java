package dev.picospike.formats.network;

import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.Node;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The key that gives one parameter of a built-in program.
 *
 * @param fallback the value where the key is left out, or null if it must be given
 * @param perNeuron whether it may be a list
 * @param choices the words that stand for 0, 1 and so on, or none if it is written as a number
 */
record ParameterKey(
    String name,
    int min,
    int max,
    @Nullable Integer fallback,
    boolean perNeuron,
    List<String> choices) {
  private static final List<String> FLAG = List.of("false", "true");

  static ParameterKey required(String name, int min, int max) {
    return new ParameterKey(name, min, max, null, true, List.of());
  }

  /** A key that is 0 where it is left out. */
  static ParameterKey optional(String name, int min, int max) {
    return new ParameterKey(name, min, max, 0, true, List.of());
  }

  /** An optional key that all neurons of a population share. */
  static ParameterKey shared(String name, int min, int max) {
    return new ParameterKey(name, min, max, 0, false, List.of());
  }

  static ParameterKey choice(String name, String fallback, String... choices) {
    return new ParameterKey(
        name, 0, choices.length - 1, List.of(choices).indexOf(fallback), false, List.of(choices));
  }

  static ParameterKey flag(String name) {
    return new ParameterKey(name, 0, 1, 0, false, FLAG);
  }

  int[] read(Fields fields, int size) {
    if (fallback != null && !fields.has(name)) {
      return new int[] {fallback};
    }
    if (choices.isEmpty()) {
      return perNeuron
          ? PerNeuron.shared(fields.wholes(name, size, min, max))
          : new int[] {fields.whole(name, min, max)};
    }
    String word =
        choices.equals(FLAG) ? Boolean.toString(fields.flag(name, false)) : fields.text(name);
    if (!choices.contains(word)) {
      throw fields
          .node(name)
          .origin()
          .error(
              fields.describe(name) + " cannot be " + Names.quote(word) + ".",
              Names.suggest(word, choices));
    }
    return new int[] {choices.indexOf(word)};
  }

  void write(int[] values, Node.Mapping population) {
    if (choices.isEmpty()) {
      PerNeuron.put(
          population, name, Arrays.stream(values), fallback == null ? "" : fallback.toString());
    } else {
      population.put(name, new Node.Scalar(choices.get(values[0]), false, Origin.NONE));
    }
  }
}
