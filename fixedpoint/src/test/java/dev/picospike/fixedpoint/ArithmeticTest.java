package dev.picospike.fixedpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class ArithmeticTest {
  private static final long LIMIT = 1L << 61;

  private static long divide(BigInteger value, int shift, Rounding rounding) {
    BigDecimal exact =
        new BigDecimal(value).divide(new BigDecimal(BigInteger.ONE.shiftLeft(shift)));
    return switch (rounding) {
      case TOWARD_ZERO -> exact.setScale(0, RoundingMode.DOWN).longValueExact();
      case NEAREST ->
          exact.add(new BigDecimal("0.5")).setScale(0, RoundingMode.FLOOR).longValueExact();
      case FLOOR, STOCHASTIC -> exact.setScale(0, RoundingMode.FLOOR).longValueExact();
    };
  }

  @Property(seed = "1")
  void roundingMatchesExactDivision(
      @ForAll @LongRange(min = -LIMIT, max = LIMIT) long value,
      @ForAll @IntRange(max = 62) int shift,
      @ForAll Rounding rounding) {
    assertThat(rounding.shiftRight(value, shift, 0))
        .isEqualTo(divide(BigInteger.valueOf(value), shift, rounding));
  }

  @Property(seed = "2", tries = 200)
  void stochasticRoundingAveragesToTheExactValue(
      @ForAll int value, @ForAll @IntRange(min = 1, max = 10) int shift) {
    long sum = 0;
    for (int draw = 0; draw < 1 << shift; draw++) {
      sum += Rounding.STOCHASTIC.shiftRight(value, shift, draw << (32 - shift));
    }
    assertThat(sum).isEqualTo(value);
  }

  @Property(seed = "3")
  void decayMatchesTheWideProduct(
      @ForAll int value, @ForAll @IntRange(max = Decay.ONE) int keep, @ForAll Rounding rounding) {
    long addend =
        rounding.addend(Decay.BITS, 0) + (value < 0 ? rounding.negativeAddend(Decay.BITS) : 0);
    BigInteger product = BigInteger.valueOf(value).multiply(BigInteger.valueOf(keep));
    assertThat((long) Decay.apply(value, keep, (int) addend))
        .isEqualTo(divide(product, Decay.BITS, rounding));
  }

  @Property(seed = "4")
  void wordsWrapAndSaturate(@ForAll long value, @ForAll @IntRange(min = 2, max = 30) int bits) {
    BigInteger exact = BigInteger.valueOf(value);
    BigInteger half = BigInteger.ONE.shiftLeft(bits - 1);
    BigInteger wrapped = exact.mod(half.shiftLeft(1));
    if (wrapped.compareTo(half) > 0) {
      wrapped = wrapped.subtract(half.shiftLeft(1));
    }
    BigInteger limit = half.subtract(BigInteger.ONE);
    WordFormat wrapping = new WordFormat(bits, Overflow.WRAP);
    assertThat(wrapping.fit(value)).isEqualTo(wrapped.intValueExact());
    assertThat(wrapping.holds(value)).isEqualTo(wrapped.equals(exact));
    assertThat(WordFormat.saturating(bits).fit(value))
        .isEqualTo(exact.min(limit).max(limit.negate()).intValueExact());
  }

  @Property(seed = "5")
  void tablesAreWithinHalfAnEntryOfTheFunctions(
      @ForAll @IntRange(min = -2_000_000, max = 2_000_000) int x) {
    SigmoidTable table = new SigmoidTable(10);
    double exact = 1 / (1 + Math.exp(-x / 65536.0));
    assertThat(table.probability(x) / 65536.0).isCloseTo(exact, within(0.25 / 128 + 1e-5));
    assertThat(table.logProbability(x) / 65536.0)
        .isCloseTo(Math.log(exact), within(0.5 / 128 + 1e-5));
  }

  @Test
  void neighbouringDrawsAreUniformAndIndependent() {
    long stream = RandomWords.stream(0, "a");
    long other = RandomWords.stream(1, "a");
    int[][] cells = new int[3][256];
    for (int step = 0; step < 512; step++) {
      long key = RandomWords.key(stream, step);
      for (int i = 0; i < 1024; i += 2) {
        int row = RandomWords.below(key, i, 16) * 16;
        cells[0][row + RandomWords.below(key, i + 1, 16)]++;
        cells[1][row + RandomWords.below(RandomWords.key(stream, step + 1000), i, 16)]++;
        cells[2][row + RandomWords.below(RandomWords.key(other, step), i, 16)]++;
      }
    }
    for (int[] counts : cells) {
      double chiSquare =
          Arrays.stream(counts).mapToDouble(n -> (n - 1024.0) * (n - 1024.0) / 1024).sum();
      // 255 degrees of freedom, four standard deviations either way.
      assertThat(chiSquare).isBetween(165.0, 345.0);
    }
  }
}
