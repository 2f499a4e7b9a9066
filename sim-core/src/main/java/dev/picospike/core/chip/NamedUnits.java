package dev.picospike.core.chip;

import java.util.List;
import java.util.Map;

/**
 * The units of a core that have names and prices of their own, as in a SANA-FE architecture. Most
 * chips name none. The models matter only to an imported network, whose neurons they define.
 *
 * @param somaModels the model of each soma unit, in the order of the chip file
 * @param ranges the indices of each unit of which a core has several copies
 * @param noiseFiles by soma unit
 * @param defaultModel the model of an imported group where no soma unit is named
 * @param keepsDecimals whether an imported network keeps values that are not whole state units
 */
public record NamedUnits(
    Map<String, String> somaModels,
    List<String> synapses,
    Map<String, String> dendriteModels,
    Map<String, Range> ranges,
    Map<String, NoiseFile> noiseFiles,
    BufferPosition buffer,
    String defaultModel,
    boolean keepsDecimals) {
  /** The model of an input unit of which a core has only one. */
  public static final String SHARED_INPUT = "shared input";

  /** Indices from first to last, both included. */
  public record Range(int first, int last) {
    public boolean holds(int index) {
      return index >= first && index <= last;
    }

    public boolean overlaps(Range other) {
      return first <= other.last && other.first <= last;
    }

    @Override
    public String toString() {
      return first + ".." + last;
    }
  }

  /** A file of recorded random numbers, and how many bits of each are used. */
  public record NoiseFile(int bits, String file) {
    public static final int MAX_BITS = 20;

    @Override
    public String toString() {
      return bits + ":" + file;
    }
  }

  /** Names a unit whose stem an earlier one has too, with another range. */
  public static String laterName(String stem, Range range) {
    return stem + "#" + range.first();
  }

  /** Returns the name by which a network asks for a unit, before any index. */
  public static String stem(String name) {
    return name.replaceFirst("#\\d+$", "");
  }
}
