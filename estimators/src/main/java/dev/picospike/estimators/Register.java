package dev.picospike.estimators;

import java.util.List;

/** A row of flip-flops. */
public record Register(long bits, Technology technology) implements Circuit {
  static final double SQUARE_MICROMETRES_A_BIT = 5.98;

  private static final double PICOJOULES_A_BIT = 0.009;

  /** Its delay counts as part of the logic that it feeds. */
  public Estimate write() {
    return technology.from(Logic.ALADDIN, PICOJOULES_A_BIT * bits, 0);
  }

  @Override
  public double areaMm2() {
    return technology.areaMm2From(Logic.ALADDIN, SQUARE_MICROMETRES_A_BIT * bits);
  }

  @Override
  public String description() {
    return bits + " bits";
  }

  @Override
  public String source() {
    return "registers: Aladdin's tables (accelergy-aladdin-plug-in 5e2e126)";
  }

  /** The source gives one bit, and bits add up. */
  @Override
  public List<String> warnings() {
    return List.of();
  }
}
