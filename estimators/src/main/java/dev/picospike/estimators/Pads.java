package dev.picospike.estimators;

import java.util.List;

/** The pads and the board trace of a link between chips, which have a supply of their own. */
public record Pads(int bits, Technology technology) implements Circuit {
  private static final double PICOJOULES_A_BIT = 26;

  /** No source gives its delay. */
  public Estimate send() {
    return new Estimate(PICOJOULES_A_BIT * bits, 0);
  }

  /** No source gives its area. */
  @Override
  public double areaMm2() {
    return 0;
  }

  @Override
  public String description() {
    return bits + " bits";
  }

  @Override
  public String source() {
    return "pads: TrueNorth's 26 pJ a bit between chips at 1.8 V, at second hand";
  }

  @Override
  public List<String> warnings() {
    return List.of();
  }
}
