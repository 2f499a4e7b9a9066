package dev.picospike.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Replays seeded mutations of good files. Each must be read or refused, and nothing else. */
class FuzzTest {
  private static final int TRIALS = Integer.getInteger("picospike.fuzz.trials", 1000);
  private static final List<String> PIECES =
      List.of(
          "||0|-1|1e9|99999999999|0.5|[|]|{|}|,|:|\n| |\"|..|null|[]|{}|*|-|\t|;|\u00E9"
              .split("\\|", -1));

  @ParameterizedTest
  @EnumSource(FuzzTarget.class)
  void aMutatedFileIsReadOrRefused(FuzzTarget target) {
    List<byte[]> samples = FuzzSamples.of(target);
    assertThat(samples).allMatch(target::accepts);
    Random random = new Random(1);
    Map<String, String> faults = new TreeMap<>();
    for (int trial = 0; trial < TRIALS; trial++) {
      byte[] mutant = mutate(samples.get(trial % samples.size()), random);
      try {
        target.accepts(mutant);
      } catch (RuntimeException fault) {
        faults.putIfAbsent(
            fault.getClass()
                + " "
                + Arrays.stream(fault.getStackTrace())
                    .filter(frame -> frame.getClassName().contains("picospike"))
                    .findFirst(),
            mutant.length > 2000
                ? "trial " + trial
                : new String(mutant, StandardCharsets.ISO_8859_1));
      }
    }
    assertThat(faults).isEmpty();
  }

  /** A binary file keeps its length, since its addresses would all be wrong otherwise. */
  private static byte[] mutate(byte[] sample, Random random) {
    StringBuilder text = new StringBuilder(new String(sample, StandardCharsets.ISO_8859_1));
    boolean binary = text.indexOf("\0") >= 0;
    for (int edit = random.nextInt(3); edit >= 0 && text.length() > 0; edit--) {
      int at = random.nextInt(text.length());
      if (binary) {
        text.setCharAt(at, (char) random.nextInt(256));
      } else {
        text.replace(
            at,
            at + random.nextInt(random.nextInt(10) == 0 ? 40 : 4),
            PIECES.get(random.nextInt(PIECES.size())));
      }
    }
    return text.toString().getBytes(StandardCharsets.ISO_8859_1);
  }
}
