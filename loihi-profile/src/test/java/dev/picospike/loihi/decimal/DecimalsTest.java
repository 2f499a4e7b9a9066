package dev.picospike.loihi.decimal;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class DecimalsTest {
  /** The difference of two of the widest words. */
  private static final long LARGEST = (1L << 30) * Decimals.UNIT;

  @Property(seed = "1")
  void aProductAndItsRemainderAreExact(
      @ForAll @LongRange(min = -LARGEST, max = LARGEST) long value,
      @ForAll @LongRange(min = -2 * Decimals.ONE, max = 2 * Decimals.ONE) long factor) {
    BigInteger[] exact =
        BigInteger.valueOf(value)
            .multiply(BigInteger.valueOf(factor))
            .divideAndRemainder(BigInteger.valueOf(Decimals.ONE));
    long product = Decimals.times(value, factor);
    assertThat(product).isEqualTo(exact[0].longValueExact());
    assertThat(Decimals.remainder(value, factor, product)).isEqualTo(exact[1].longValueExact());
  }

  @Test
  void aWeightTakesTheBitsOfItsCountOfTheCommonStep() {
    double[] weights = {0.25, -1, 0.75};
    assertThat(DecimalSynapses.of(index -> weights[index], 3, 0, 1).bits()).isEqualTo(3);
    assertThat(DecimalSynapses.of(index -> 0, 3, 0, 1).bits()).isEqualTo(1);
  }
}
