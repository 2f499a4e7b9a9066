package dev.picospike.loihi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoihiEncodingTest {
  @ParameterizedTest
  @CsvSource({
    "MIXED, 8, 255, 254", "MIXED, 8, -3, -4", "MIXED, 4, 63, 32", "MIXED, 4, -1, -32",
    "EXCITATORY, 8, 255, 255", "EXCITATORY, 4, 31, 16", "INHIBITORY, 4, -31, -16",
        "INHIBITORY, 1, -127, 0"
  })
  void mixedWeightsRoundDownAndTheOthersTowardZero(
      WeightSign sign, int bits, int written, int stored) {
    assertThat(new LoihiEncoding(sign, bits).encode(written)).isEqualTo(stored);
  }

  @Test
  void aWordOfNBitsHoldsTwoToTheNWeights() {
    for (WeightSign sign : WeightSign.values()) {
      for (int bits = 1; bits <= LoihiEncoding.MAX_BITS; bits++) {
        LoihiEncoding encoding = new LoihiEncoding(sign, bits);
        assertThat(
                IntStream.rangeClosed(encoding.min(), encoding.max())
                    .map(encoding::encode)
                    .distinct()
                    .count())
            .isEqualTo(1L << bits);
      }
    }
  }
}
