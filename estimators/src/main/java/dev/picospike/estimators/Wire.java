package dev.picospike.estimators;

import java.util.List;

/** Wires side by side, with repeaters: a link between routers, or a bus. */
public record Wire(int bits, double lengthMm, Technology technology) implements Circuit {
  /** Noxim states no supply, so BookSim's is assumed. */
  private static final double PICOJOULES_A_BIT_AND_MM = 0.048;

  private static final double NANOSECONDS_A_MM = 0.2;

  private static final Coverage LENGTHS = new Coverage(0.5, 3, "mm", "Noxim's table");

  /**
   * A millimetre of wire has much the same capacitance at every node, so only the supply moves its
   * energy. Its repeaters set its speed.
   */
  public Estimate send() {
    double supply = technology.volts() / BookSim.TECHNOLOGY.volts();
    Technology sameNode = new Technology(BookSim.TECHNOLOGY.nodeNm(), technology.volts());
    return new Estimate(PICOJOULES_A_BIT_AND_MM * bits * lengthMm * supply * supply, 0)
        .plus(sameNode.from(BookSim.TECHNOLOGY, 0, NANOSECONDS_A_MM * lengthMm));
  }

  /** The wires run above other circuits, so only their repeaters take area. */
  @Override
  public double areaMm2() {
    return technology.areaMm2From(
        Logic.ALADDIN, Register.SQUARE_MICROMETRES_A_BIT * bits * lengthMm);
  }

  @Override
  public String description() {
    return bits + (bits == 1 ? " bit over " : " bits over ") + Coverage.number(lengthMm) + " mm";
  }

  @Override
  public String source() {
    return "wires: energy from Noxim (davidepatti/noxim, bin/power.yaml); assumed: 0.2 ns a mm, and"
        + " a repeater of a flip-flop's size on each mm";
  }

  @Override
  public List<String> warnings() {
    return LENGTHS.check(lengthMm);
  }
}
