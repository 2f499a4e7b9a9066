package dev.picospike.formats.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.picospike.core.InputException;
import dev.picospike.core.Origin;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PlainYamlTest {
  private static final String SAMPLE =
      """
      # A comment
      network:
        name: a/b c  # another
        groups:
        - name: 0
          attributes: {w: -1.5e3, log: true,
            unit: 'x y'}
          neurons:
            - 0..3: {}
            - {4: {bias: .5}}
            - 5: [a: 1, b: [1, 2,], "c"]
            - - 6
        a.0 -> b.1:
        c:
          d
      mappings: [{'5.0': {core: '0.0'}}]
      """;

  @Test
  void plainFilesGiveTheLibrarysTreeAndLines() {
    assertThat(PlainYaml.parseOrNull(SAMPLE, Origin.of("f")))
        .isEqualTo(Yaml.parseFully(SAMPLE, Origin.of("f")));
  }

  @Test
  void whateverItAcceptsTheLibraryReadsTheSame() {
    Random random = new Random(1);
    String characters = "  \n\n--::,,[]{}#'\"a1.&*!|>?\t%\\";
    int accepted = 0;
    for (int trial = 0; trial < 30_000; trial++) {
      StringBuilder text = new StringBuilder(SAMPLE);
      for (int edit = random.nextInt(3); edit >= 0; edit--) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            at + random.nextInt(3),
            random.nextBoolean()
                ? ""
                : String.valueOf(characters.charAt(random.nextInt(characters.length()))));
      }
      Node fast = PlainYaml.parseOrNull(text.toString(), Origin.of("f"));
      if (fast != null) {
        accepted++;
        assertThat(readFully(text.toString())).as(text.toString()).isEqualTo(fast);
      }
    }
    assertThat(accepted).isBetween(3000, 27_000);
  }

  private static Object readFully(String text) {
    try {
      return Yaml.parseFully(text, Origin.of("f"));
    } catch (InputException refused) {
      return refused;
    }
  }
}
