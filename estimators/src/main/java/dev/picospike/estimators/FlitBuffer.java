package dev.picospike.estimators;

import java.util.List;
import java.util.stream.Stream;

/**
 * The buffer of one input port of a router.
 *
 * @param flits of all its virtual channels together
 */
public record FlitBuffer(int flits, int flitBits, Technology technology) implements Circuit {
  private static final double PICOJOULES_A_BIT = 0.0288;
  private static final double PICOJOULES_A_BIT_AND_FLIT = 0.00114;
  private static final double SQUARE_MICROMETRES_A_BIT = 0.3072;
  private static final Coverage DEPTHS = new Coverage(4, 64, "flits", "BookSim's table");

  /** Returns the write of a flit, and its read. */
  public Estimate pass() {
    return technology.from(
        BookSim.TECHNOLOGY,
        flitBits * (PICOJOULES_A_BIT + PICOJOULES_A_BIT_AND_FLIT * flits),
        BookSim.STAGE_NANOSECONDS);
  }

  @Override
  public double areaMm2() {
    return technology.areaMm2From(BookSim.TECHNOLOGY, SQUARE_MICROMETRES_A_BIT * flits * flitBits);
  }

  @Override
  public String description() {
    return flits + " flits of " + flitBits + " bits";
  }

  @Override
  public String source() {
    return BookSim.SOURCE;
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(DEPTHS.check(flits).stream(), BookSim.FLITS.check(flitBits).stream())
        .toList();
  }
}
