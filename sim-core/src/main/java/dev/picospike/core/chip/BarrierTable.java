package dev.picospike.core.chip;

import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The barrier's time by the number of tiles in use. */
public record BarrierTable(NavigableMap<Integer, Long> picosecondsByTiles) {
  /** Reads one time in nanoseconds, or pairs such as {@code 1: 600, 4: 1400}. */
  static BarrierTable parse(String text, String name, Origin origin) {
    NavigableMap<Integer, Long> table = new TreeMap<>();
    for (String entry : text.replaceAll("[{}]", "").split(",", -1)) {
      int colon = entry.indexOf(':');
      int tiles =
          colon < 0
              ? 1
              : (int)
                  Numbers.whole(
                      entry.substring(0, colon).strip(),
                      0,
                      Integer.MAX_VALUE,
                      "a tile count of " + name,
                      origin);
      if (table.put(tiles, ChipKeys.thousandths(entry.substring(colon + 1), name, origin))
          != null) {
        throw origin.error(
            name + " has two times for " + tiles + " tiles.",
            "Give one time, or pairs of tiles and time such as {1: 600, 4: 1400}.");
      }
    }
    return new BarrierTable(table);
  }

  BarrierTable times(double factor) {
    NavigableMap<Integer, Long> scaled = new TreeMap<>();
    for (Map.Entry<Integer, Long> entry : picosecondsByTiles.entrySet()) {
      scaled.put(entry.getKey(), Math.round(entry.getValue() * factor));
    }
    return new BarrierTable(scaled);
  }

  /** Reads the table at the largest key not above the tiles, or else at its first. */
  public long picoseconds(int tiles) {
    Map.Entry<Integer, Long> entry = picosecondsByTiles.floorEntry(tiles);
    return (entry == null ? picosecondsByTiles.firstEntry() : entry).getValue();
  }
}
