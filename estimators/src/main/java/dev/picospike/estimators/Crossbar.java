package dev.picospike.estimators;

import java.util.List;
import java.util.stream.Stream;

/**
 * The switch of a router: a square of wires, with a side of one track for each bit of each port.
 */
public record Crossbar(int ports, int flitBits, Technology technology) implements Circuit {
  private static final double PICOJOULES_AT_5_PORTS_OF_32_BITS = 1.235;
  private static final double TRACK_MICROMETRES = 0.16;
  private static final Coverage PORTS = new Coverage(3, 12, "ports", "BookSim's table");

  /** Each bit drives a wire as long as the side, so energy goes nearly as the width squared. */
  public Estimate traverse() {
    return technology.from(
        BookSim.TECHNOLOGY,
        PICOJOULES_AT_5_PORTS_OF_32_BITS
            * StrictMath.pow(flitBits / 32.0, 1.96)
            * StrictMath.pow(ports / 5.0, 1.27),
        BookSim.STAGE_NANOSECONDS);
  }

  @Override
  public double areaMm2() {
    double side = TRACK_MICROMETRES * flitBits * ports;
    return technology.areaMm2From(BookSim.TECHNOLOGY, side * side);
  }

  @Override
  public String description() {
    return ports + " ports of " + flitBits + " bits";
  }

  @Override
  public String source() {
    return BookSim.SOURCE;
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(PORTS.check(ports).stream(), BookSim.FLITS.check(flitBits).stream())
        .toList();
  }
}
