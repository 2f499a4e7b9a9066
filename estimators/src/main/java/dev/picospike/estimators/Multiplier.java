package dev.picospike.estimators;

import java.util.List;
import java.util.stream.Stream;

/** An integer multiplier. Its energy and area follow the product of its two widths. */
public record Multiplier(int leftBits, int rightBits, Technology technology) implements Circuit {
  private static final double PICOJOULES_AT_32_BITS = 3.1;
  private static final double SQUARE_MICROMETRES_AT_32_BITS = 6350;

  public Estimate multiply() {
    return Logic.action(PICOJOULES_AT_32_BITS * size(), (leftBits + rightBits) / 2.0, technology);
  }

  @Override
  public double areaMm2() {
    return technology.areaMm2From(Logic.ALADDIN, SQUARE_MICROMETRES_AT_32_BITS * size());
  }

  @Override
  public String description() {
    return leftBits + " by " + rightBits + " bits";
  }

  @Override
  public String source() {
    return Logic.SOURCE;
  }

  @Override
  public List<String> warnings() {
    return Stream.of(leftBits, rightBits)
        .distinct()
        .flatMap(bits -> Logic.WIDTHS.check(bits).stream())
        .toList();
  }

  private double size() {
    return (double) leftBits * rightBits / (Logic.WORD_BITS * Logic.WORD_BITS);
  }
}
