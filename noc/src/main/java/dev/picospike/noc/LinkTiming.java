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

  int cycles(int port) {
    return switch (port) {
      case Direction.EAST_PORT -> eastCycles;
      case Direction.WEST_PORT -> westCycles;
      case Direction.NORTH_PORT -> northCycles;
      case Direction.SOUTH_PORT -> southCycles;
      default -> terminalCycles;
    };
  }
}
