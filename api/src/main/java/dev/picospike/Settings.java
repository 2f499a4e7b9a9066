package dev.picospike;

import dev.picospike.core.Origin;
import dev.picospike.formats.text.Node;
import java.util.Arrays;
import java.util.LinkedHashMap;

/** Keys and values, as in a network file. It is immutable. */
public final class Settings {
  public static final Settings NONE = new Settings(new Node.Mapping());

  final Node.Mapping node;

  private Settings(Node.Mapping node) {
    this.node = node;
  }

  public Settings with(String key, String value) {
    return with(key, Node.of(value));
  }

  public Settings with(String key, double value) {
    return with(key, Node.of(value));
  }

  public Settings with(String key, boolean value) {
    return with(key, Boolean.toString(value));
  }

  /** Adds a list, such as a value for each neuron. */
  public Settings with(String key, double[] values) {
    return with(key, Node.list(values));
  }

  /** Adds a list of words, such as the values that a sweep gives a key. */
  public Settings with(String key, String[] words) {
    return with(key, Node.list(Arrays.stream(words).map(Node::of)));
  }

  /** Adds rows, for {@code matrix} or {@code synapses}. */
  public Settings with(String key, double[][] rows) {
    return with(key, Node.list(Arrays.stream(rows).map(Node::list)));
  }

  public Settings with(String key, Settings nested) {
    return with(key, nested.node);
  }

  private Settings with(String key, Node value) {
    return new Settings(
        new Node.Mapping(new LinkedHashMap<>(node.entries()), Origin.NONE).put(key, value));
  }
}
