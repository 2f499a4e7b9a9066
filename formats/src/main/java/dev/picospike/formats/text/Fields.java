package dev.picospike.formats.text;

import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** The keys of one thing in a file, read with their types and ranges. */
public final class Fields {
  private final Map<String, Node> entries;
  private final String owner;
  private final Origin origin;

  /** Takes what the keys belong to, as errors should name it. */
  public Fields(Node node, String owner) {
    entries = node.entries(owner);
    this.owner = owner;
    origin = node.origin();
  }

  public Origin origin() {
    return origin;
  }

  /** Refuses any other key, so that a misspelt one is never passed over. */
  public Fields allow(Collection<String> known) {
    entries.forEach(
        (key, value) -> {
          if (!known.contains(key)) {
            throw value
                .origin()
                .error(
                    owner + " has an unknown key " + Names.quote(key) + ".",
                    Names.suggest(key, known));
          }
        });
    return this;
  }

  public Fields allow(String... known) {
    return allow(Arrays.asList(known));
  }

  /** Refuses keys that are known, but that would have no effect here. */
  public void refuse(String reason, String... keys) {
    for (String key : keys) {
      if (has(key)) {
        throw node(key)
            .origin()
            .error(describe(key) + " does not apply: " + reason + ".", "Remove it.");
      }
    }
  }

  /** Checks the version of one of our own files. */
  public void requireFormat(int newest) {
    int format = node("format").whole("format", 1, Integer.MAX_VALUE);
    if (format > newest) {
      throw node("format")
          .origin()
          .error(
              "this file has format " + format + ", and this program reads up to " + newest + ".",
              "Use a newer Picospike.");
    }
  }

  public boolean has(String key) {
    return entries.containsKey(key);
  }

  public Node node(String key) {
    Node node = entries.get(key);
    if (node == null) {
      throw origin.error(
          owner + " has no '" + key + "'.",
          key.equals("format") ? "Start the file with format: 1." : "Add it.");
    }
    return node;
  }

  public String describe(String key) {
    return key + " of " + owner;
  }

  public Fields fields(String key) {
    return new Fields(node(key), describe(key));
  }

  public List<Node> items(String key) {
    return has(key) ? node(key).items(describe(key)) : List.of();
  }

  public String text(String key) {
    return node(key).text(describe(key));
  }

  public int whole(String key, int min, int max) {
    return node(key).whole(describe(key), min, max);
  }

  public int whole(String key, int min, int max, int fallback) {
    return has(key) ? whole(key, min, max) : fallback;
  }

  public double real(String key, double min, double max) {
    return node(key).real(describe(key), min, max);
  }

  public double real(String key, double min, double max, double fallback) {
    return has(key) ? real(key, min, max) : fallback;
  }

  public boolean flag(String key, boolean fallback) {
    return has(key) ? node(key).flag(describe(key)) : fallback;
  }

  public <E extends Enum<E>> E choice(String key, E fallback) {
    return has(key) ? node(key).choice(describe(key), fallback.getDeclaringClass()) : fallback;
  }

  /** Reads one value for all, or a list with one for each. */
  public <T> List<T> each(String key, int size, BiFunction<Node, String, T> reader, T fallback) {
    if (!has(key)) {
      return Collections.nCopies(size, fallback);
    }
    String what = describe(key);
    if (!(node(key) instanceof Node.Sequence list)) {
      return Collections.nCopies(size, reader.apply(node(key), what));
    }
    if (list.items().size() != size) {
      throw list.origin()
          .error(
              what + " has " + list.items().size() + " values, and " + size + " are needed.",
              "Give one value for all, or exactly " + size + ".");
    }
    return list.items().stream().map(item -> reader.apply(item, what)).toList();
  }

  public int[] wholes(String key, int size, int min, int max) {
    node(key);
    return wholes(key, size, min, max, 0);
  }

  public int[] wholes(String key, int size, int min, int max, int fallback) {
    return each(key, size, (node, what) -> node.whole(what, min, max), fallback).stream()
        .mapToInt(Integer::intValue)
        .toArray();
  }

  public double[] reals(String key, int size, double min, double max, double fallback) {
    return each(key, size, (node, what) -> node.real(what, min, max), fallback).stream()
        .mapToDouble(Double::doubleValue)
        .toArray();
  }

  public BitSet flags(String key, int size, boolean fallback) {
    List<Boolean> values = each(key, size, Node::flag, fallback);
    BitSet flags = new BitSet();
    for (int i = 0; i < size; i++) {
      flags.set(i, values.get(i));
    }
    return flags;
  }
}
