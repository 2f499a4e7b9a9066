package dev.picospike.formats.network;

import dev.picospike.core.Origin;

/**
 * A value for a key of a population or a projection, in place of the one in the network's file.
 *
 * @param key such as {@code populations.hidden.threshold}, where * in place of the name is all
 * @param value as YAML writes it
 */
public record NetworkSetting(String key, String value, Origin origin) {
  static final String POPULATIONS = "populations";
  static final String PROJECTIONS = "projections";

  /** Returns whether a key belongs to a network, and not to a chip. */
  public static boolean isKey(String key) {
    return key.startsWith(POPULATIONS + ".") || key.startsWith(PROJECTIONS + ".");
  }

  String section() {
    return key.substring(0, key.indexOf('.'));
  }

  /** Returns the name and the key within it, joined by a dot. */
  String path() {
    return key.substring(key.indexOf('.') + 1);
  }
}
