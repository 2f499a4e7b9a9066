package dev.picospike.noc;

/**
 * How long links take, in cycles.
 *
 * @param terminalCycles between a terminal and its router
 * @param flitCycles from one flit to the next on a link
 * @param chipCycles replaces a direction's latency between chips
 * @param chipFlitCycles replaces flitCycles between chips
 */
public record LinkTiming(
    int eastCycles,
    int westCycles,
    int northCycles,
    int southCycles,
    int terminalCycles,
    int flitCycles,
    int chipCycles,
    int chipFlitCycles) {
  /** Every link takes one cycle and carries a flit in each. */
  public static final LinkTiming UNIT = new LinkTiming(1, 1, 1, 1, 1, 1, 1, 1);

  private static final int MAX_CYCLES = 100_000_000;

  public LinkTiming {
    for (int cycles :
        new int[] {eastCycles, westCycles, northCycles, southCycles, terminalCycles, chipCycles}) {
      NocSettingsException.requireRange("a link's latency in cycles", cycles, 1, MAX_CYCLES);
    }
    NocSettingsException.requireRange("a link's cycles per flit", flitCycles, 1, MAX_CYCLES);
    NocSettingsException.requireRange(
        "a chip link's cycles per flit", chipFlitCycles, 1, MAX_CYCLES);
  }

  /** Returns the latency of a link, which may join two chips. */
  public int latencyCycles(Link.Kind kind, boolean onChip) {
    if (!onChip) {
      return chipCycles;
    }
    return switch (kind) {
      case EAST -> eastCycles;
      case WEST -> westCycles;
      case NORTH -> northCycles;
      case SOUTH -> southCycles;
      case INJECTION, EJECTION -> terminalCycles;
    };
  }

  /** Returns the time from one flit to the next on a link, which may join two chips. */
  public int flitCycles(boolean onChip) {
    return onChip ? flitCycles : chipFlitCycles;
  }
}
