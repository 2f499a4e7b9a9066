package dev.picospike.core.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.picospike.core.InputException;
import dev.picospike.core.Origin;
import dev.picospike.core.words.StateWord;
import dev.picospike.fixedpoint.Overflow;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgramTest {
  private static final int[][] PARAMETERS = {{3}};

  /** The update's key stands on line 10. */
  private static Program parse(String update) {
    Origin origin = new Origin("n.yaml", 10);
    return new Program(
        new Program.Declaration(
            "m",
            List.of(
                new StateWord("v", 48, Overflow.WRAP, false, 0),
                new StateWord("b", 8, Overflow.WRAP, false, 0)),
            List.of("p"),
            Program.DEFAULT_PORTS,
            "v",
            "u",
            origin),
        new ProgramText(update, origin, true));
  }

  /** The expected values are Python's. The input is 7, and p is 3. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1 + input * p; 22",
        "input - p - 1; 3",
        "1 << p + 1; 16",
        "-input >> 1; -4",
        "input & 12 | 1; 5",
        "8 | input & 1; 9",
        "input & 2 == 2; 1",
        "input >> 1 & 2; 2",
        "not input == p; 1",
        "not 0 and p; 3",
        "0 or input and 5; 5",
        "input or 0 and 0; 7",
        "9 > input > p; 1",
        "1 < input < 2; 0",
        "- - input; 7",
        "min(9, input, 8) + max(p, -1); 10",
        "sign(-input) * abs(-p); -3",
        "truncate(-input, 1); -3",
        "-input >> 100; -1",
        "0x10 + step; 16",
        "(input << 60) >> 58; 28"
      })
  void expressionsMeanWhatTheyDoInPython(String expression, long expected) {
    ProgramRig rig = ProgramRig.of(parse("v = " + expression), PARAMETERS, 1, false);
    rig.step(0, new int[][] {{7}});
    assertThat(rig.words().get(0, 0)).isEqualTo(expected);
  }

  @Test
  void aStateIsFittedAtEachAssignmentAndTheLastSpikeIsSent() {
    Program program =
        parse(
            """
            b = 100 + input  # wraps
            if b > 0: spike 1
            elif b < (
                -100):
              spike 5
              spike b
            """);
    ProgramRig rig = ProgramRig.of(program, PARAMETERS, 3, false);
    assertThat(rig.step(0, new int[][] {{27, 28, -100}})).containsExactly(1, -128, 0);
    assertThat(rig.overflows().named("b", Overflow.WRAP).count()).isEqualTo(1);
    assertThat(program.isGraded()).isTrue();
    assertThat(program.unread()).containsExactly("p");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "v = 1~v = inpt # 12: there is no 'inpt' to read",
        "v = v / 2 # 11: the language has no '/'",
        "v = v ** 2 # 11: the language has no '**'",
        "v = 0.5 # 11: '0.5' is not a whole number",
        "v = 9223372036854775808 # 11: '9223372036854775808' is not a whole number",
        "v += 1 # 11: expected '=', and found '+'",
        "while v: # 11: expected '=', and found 'v'",
        "p = 1 # 11: 'p' can be read, and not assigned",
        "if v:~  t = 1~v = t # 13: 't' may have no value here",
        "t = t + 1 # 11: there is no 't' to read",
        "if v = 1: spike # 11: expected ':', and found '='",
        "if v:~v = 1 # 12: a branch has no statements",
        "v = 1~~  v = 2 # 13: this line's indent matches no block",
        "if v:~\tspike # 12: this line is indented with a tab",
        "else: spike # 11: expected a statement, and found 'else'",
        "v = (1 +~2 # 11: a bracket is never closed",
        "v = abs(1, 2) # 11: abs takes one value, and has 2",
        "v = System.exit(1) # 11: expected a number or a name, and found 'System.exit'",
        "v = exit(1) # 11: there is no function 'exit'",
        "v = 1; b = 2 # 11: the language has no ';'"
      })
  void aMistakeGetsItsFileLineAndCause(String update, String message) {
    assertThatThrownBy(() -> parse(update.replace('~', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("n.yaml:" + message);
  }

  @Test
  void limitsAreRefusedBeforeTheyCostAnything() {
    assertThatThrownBy(() -> parse("v = " + "(".repeat(20_000) + "1" + ")".repeat(20_000)))
        .hasMessageContaining("32 levels of nesting");
    assertThatThrownBy(() -> parse("v = " + "-".repeat(20_000) + "1"))
        .hasMessageContaining("32 levels of nesting");
    assertThatThrownBy(() -> parse("v = 1" + "+1".repeat(20_000)))
        .hasMessageContaining("1,000 operations");
    assertThatThrownBy(() -> parse("v = " + "(1<".repeat(30) + "v" + "<2)".repeat(30)))
        .hasMessageContaining("1,000 operations");
    assertThatThrownBy(() -> parse("#".repeat(50_001))).hasMessageContaining("limit of 50,000");
  }

  @Test
  void theLongestProgramsCompileAndRun() {
    Map<String, Integer> longest =
        Map.of(
            "v = input" + " + input".repeat(999), 7000,
            "v = input\n".repeat(500) + "b = input\n".repeat(500), 7,
            "if input == 0: v = 0\n" + "elif b: v = 0\n".repeat(497) + "else: v = input", 7,
            "v = input" + " * input".repeat(5) + " * 1".repeat(994), 117_649);
    longest.forEach(
        (update, expected) -> {
          ProgramRig rig = ProgramRig.of(parse(update), PARAMETERS, 1, false);
          rig.step(0, new int[][] {{7}});
          assertThat(rig.words().get(0, 0)).isEqualTo((long) expected);
        });
  }
}
