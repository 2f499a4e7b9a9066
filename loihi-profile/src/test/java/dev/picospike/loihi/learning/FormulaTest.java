package dev.picospike.loihi.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.picospike.core.InputException;
import dev.picospike.core.Origin;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
  @Test
  void aRuleKnowsItsTermsAndWhatTheyRead() {
    Formula stdp = Formula.parse("2^-2 * x1 * y0 - 2^-3 * y1 * x0", Origin.NONE);
    assertThat(stdp.terms).hasSize(2);
    assertThat(Arrays.stream(Variable.values()).filter(stdp::reads))
        .contains(Variable.X1, Variable.Y1)
        .doesNotContain(Variable.W, Variable.R1, Variable.T);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x0 y1 | expected +, - or *",
        "3^2 * x0 | only 2 can be raised to a power",
        "x0 * sgn(x1) | sgn takes w or t",
        "x0 * (w + 1 | expected ')'",
        "x0 * w * w * w * w * w * w * w * w * w | wider than 63 bits"
      })
  void aMistakeGetsItsCause(String text, String cause) {
    assertThatThrownBy(() -> Formula.parse(text, Origin.of("rule.yaml")))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("rule.yaml", cause);
  }
}
