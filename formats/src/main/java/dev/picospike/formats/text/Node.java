package dev.picospike.formats.text;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A value in a YAML or JSON document, with the place where it was written. */
public sealed interface Node {
  Origin origin();

  /**
   * A single value.
   *
   * @param quoted whether it is text, whatever it looks like
   * @param block whether its lines are the lines below its key, as YAML has them after a bar
   */
  record Scalar(String text, boolean quoted, boolean block, Origin origin) implements Node {
    public Scalar(String text, boolean quoted, Origin origin) {
      this(text, quoted, false, origin);
    }

    public boolean isNull() {
      return !quoted && (text.isEmpty() || text.equals("null") || text.equals("~"));
    }
  }

  /** A list. */
  record Sequence(List<Node> items, Origin origin) implements Node {}

  /** Keys and their values, in order. */
  record Mapping(Map<String, Node> entries, Origin origin) implements Node {
    public Mapping() {
      this(new LinkedHashMap<>(), Origin.NONE);
    }

    public Mapping put(String key, Node value) {
      entries.put(key, value);
      return this;
    }

    public Mapping put(String key, String value) {
      return put(key, of(value));
    }

    public Mapping put(String key, long value) {
      return put(key, of(value));
    }

    public Mapping put(String key, double value) {
      return put(key, of(value));
    }

    public Mapping put(String key, boolean value) {
      return put(key, new Scalar(Boolean.toString(value), false, Origin.NONE));
    }

    public Mapping putAll(Mapping other) {
      entries.putAll(other.entries);
      return this;
    }

    /** Returns every single value below here, under its keys joined by dots. Lists are left out. */
    public Map<String, Scalar> flatten() {
      Map<String, Scalar> flat = new LinkedHashMap<>();
      entries.forEach(
          (key, value) -> {
            if (value instanceof Scalar scalar) {
              flat.put(key, scalar);
            } else if (value instanceof Mapping inner) {
              inner.flatten().forEach((rest, scalar) -> flat.put(key + "." + rest, scalar));
            }
          });
      return flat;
    }
  }

  static Scalar of(String text) {
    return new Scalar(text, true, Origin.NONE);
  }

  static Scalar of(long value) {
    return new Scalar(Long.toString(value), false, Origin.NONE);
  }

  /** What is not finite becomes null. */
  static Scalar of(double value) {
    return new Scalar(Double.isFinite(value) ? Numbers.plain(value) : "null", false, Origin.NONE);
  }

  static Sequence list(Stream<? extends Node> items) {
    return new Sequence(items.map(Node.class::cast).toList(), Origin.NONE);
  }

  static Sequence list(int... values) {
    return list(Arrays.stream(values).mapToObj(value -> of((long) value)));
  }

  static Sequence list(double... values) {
    return list(Arrays.stream(values).mapToObj(Node::of));
  }

  default String text(String what) {
    if (this instanceof Scalar scalar && !scalar.isNull()) {
      return scalar.text();
    }
    throw origin()
        .error(
            what + (this instanceof Scalar ? " has no value." : " must be a single value."),
            "Write it as key: value.");
  }

  default List<Node> items(String what) {
    if (this instanceof Sequence sequence) {
      return sequence.items();
    }
    if (this instanceof Scalar scalar && scalar.isNull()) {
      return List.of();
    }
    throw origin()
        .error(what + " must be a list.", "Write [a, b], or start each item with a dash.");
  }

  default Map<String, Node> entries(String what) {
    if (this instanceof Mapping mapping) {
      return mapping.entries();
    }
    if (this instanceof Scalar scalar && scalar.isNull()) {
      return Map.of();
    }
    throw origin()
        .error(
            what + " must be keys with values.",
            "Write {key: value}, or one key: value on each line.");
  }

  default int whole(String what, int min, int max) {
    return (int) Numbers.whole(text(what), min, max, what, origin());
  }

  default double real(String what, double min, double max) {
    return Numbers.real(text(what), min, max, what, origin());
  }

  default boolean flag(String what) {
    return Numbers.flag(text(what), what, origin());
  }

  default <E extends Enum<E>> E choice(String what, Class<E> type) {
    return Names.parse(type, text(what), what, origin());
  }
}
