package dev.picospike.estimators;

import java.util.List;

/** An integer adder. It also stands for a comparison, a shift or a bitwise operation. */
public record Adder(int bits, Technology technology) implements Circuit {
  private static final double PICOJOULES_AT_32_BITS = 0.1;
  private static final double SQUARE_MICROMETRES_AT_32_BITS = 278;

  public Estimate add() {
    return Logic.action(PICOJOULES_AT_32_BITS * bits / Logic.WORD_BITS, bits, technology);
  }

  @Override
  public double areaMm2() {
    return technology.areaMm2From(
        Logic.ALADDIN, SQUARE_MICROMETRES_AT_32_BITS * bits / Logic.WORD_BITS);
  }

  @Override
  public String description() {
    return bits + " bits";
  }

  @Override
  public String source() {
    return Logic.SOURCE;
  }

  @Override
  public List<String> warnings() {
    return Logic.WIDTHS.check(bits);
  }
}
