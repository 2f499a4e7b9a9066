package dev.picospike.estimators;

import java.util.List;
import java.util.stream.Stream;

/**
 * A process node and a supply. Each scale is a bare factor: divide it by that of the technology in
 * which a figure was taken.
 */
public record Technology(double nodeNm, double volts) {
  public static final int SMALLEST_NODE_NM = 7;
  public static final int LARGEST_NODE_NM = 180;

  /** With {@link #ALPHA}, this meets ReckOn's clocks of 13 MHz at 0.5 V and 115 MHz at 0.8 V. */
  public static final double THRESHOLD_VOLTS = 0.46;

  public static final String SOURCE =
      "technology: area by node from Stillmaker and Baas, Integration 58, 2017, at second hand;"
          + " energy and delay by node from CACTI 7; delay by supply from Sakurai and Newton's law,"
          + " with ReckOn's two clocks; leakage by supply from TrueNorth's idle power";

  private static final double ALPHA = 1.3;

  // CACTI's reads and access times by node, with the supply taken out of the energy.
  private static final double ENERGY_EXPONENT = 1.1;
  private static final double DELAY_EXPONENT = 0.894;

  // Stillmaker and Baas's areas, against 14 nm.
  private static final double[] AREA_NODES = {7, 10, 14, 16, 20, 32, 45, 65, 90, 130, 180};
  private static final double[] AREAS = {0.34, 0.59, 1, 1.1, 1.2, 2.7, 5.8, 8.7, 16, 37, 110};

  // The supply that CACTI gives each node.
  private static final double[] SUPPLY_NODES = {22, 32, 45, 65, 90};
  private static final double[] SUPPLIES = {0.8, 1.0, 1.1, 1.2, 1.3};

  private static final Coverage NODES = new Coverage(22, 90, "nm", "CACTI");
  private static final Coverage VOLTS = new Coverage(0.5, 1.3, "V", "the law for supplies");

  public Technology {
    if (!(nodeNm >= SMALLEST_NODE_NM && nodeNm <= LARGEST_NODE_NM)) {
      throw new IllegalArgumentException("a node of " + nodeNm + " nm is outside the tables");
    }
    if (!(volts > THRESHOLD_VOLTS)) {
      throw new IllegalArgumentException("a supply of " + volts + " V is not above the threshold");
    }
  }

  /** Returns a node at its usual supply. Outside 22 to 90 nm, that of the nearer end is assumed. */
  public static Technology nominal(double nodeNm) {
    return new Technology(nodeNm, interpolate(SUPPLY_NODES, SUPPLIES, nodeNm));
  }

  /** Switching energy is a capacitance, which follows the node, times the square of the supply. */
  public double energyScale() {
    return StrictMath.pow(nodeNm, ENERGY_EXPONENT) * volts * volts;
  }

  /** CACTI gives the delay at each node's usual supply, and the alpha-power law moves it. */
  public double delayScale() {
    return StrictMath.pow(nodeNm, DELAY_EXPONENT) * gateDelay() / nominal(nodeNm).gateDelay();
  }

  public double areaScale() {
    return interpolate(AREA_NODES, AREAS, nodeNm);
  }

  /**
   * TrueNorth's idle power goes as about the cube of its supply. Leakage follows the node in no
   * order, as it depends on the flavour of the process, so the node is left out.
   */
  public double leakageScale() {
    return volts * volts * volts;
  }

  /** Returns a phrase for a node or a supply that lies outside what the sources cover. */
  public List<String> warnings() {
    return Stream.concat(NODES.check(nodeNm).stream(), VOLTS.check(volts).stream()).toList();
  }

  /** Moves figures that were taken in another technology to this one. */
  Estimate from(Technology other, double energyPicojoules, double delayNanoseconds) {
    return new Estimate(
        energyPicojoules * energyScale() / other.energyScale(),
        delayNanoseconds * delayScale() / other.delayScale());
  }

  /** Moves an area that was taken in another technology to this one. */
  double areaMm2From(Technology other, double squareMicrometres) {
    return squareMicrometres / 1e6 * areaScale() / other.areaScale();
  }

  private double gateDelay() {
    return volts / StrictMath.pow(volts - THRESHOLD_VOLTS, ALPHA);
  }

  /** Interpolates in logarithms, and holds the end values beyond the table. */
  private static double interpolate(double[] nodes, double[] values, double node) {
    if (node <= nodes[0]) {
      return values[0];
    }
    for (int upper = 1; upper < nodes.length; upper++) {
      if (node < nodes[upper]) {
        double share =
            StrictMath.log(node / nodes[upper - 1])
                / StrictMath.log(nodes[upper] / nodes[upper - 1]);
        return values[upper - 1] * StrictMath.pow(values[upper] / values[upper - 1], share);
      }
    }
    return values[values.length - 1];
  }
}
