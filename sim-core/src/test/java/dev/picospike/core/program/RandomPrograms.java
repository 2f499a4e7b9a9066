package dev.picospike.core.program;

import dev.picospike.core.Origin;
import dev.picospike.core.words.StateWord;
import dev.picospike.fixedpoint.Overflow;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Seeded programs. Gentle ones keep to what lanes can do, and the others use the whole language.
 */
final class RandomPrograms {
  static final List<String> PARAMETERS = List.of("shared", "each", "keep");
  static final List<String> PORTS = List.of("first", "second");
  private static final List<String> STATES = List.of("u", "v", "w");

  private final SplittableRandom random;
  private final boolean gentle;
  private final StringBuilder text = new StringBuilder();
  private int temporaries;

  private RandomPrograms(long seed, boolean gentle) {
    random = new SplittableRandom(seed);
    this.gentle = gentle;
  }

  static Program of(long seed, boolean gentle) {
    RandomPrograms maker = new RandomPrograms(seed, gentle);
    List<StateWord> states = STATES.stream().map(maker::word).toList();
    maker.block(
        "",
        new ArrayList<>(
            Stream.of(STATES, STATES, PARAMETERS, PORTS).flatMap(List::stream).toList()),
        3 + maker.random.nextInt(4));
    return new Program(
        new Program.Declaration("random", states, PARAMETERS, PORTS, "v", "u", Origin.NONE),
        new ProgramText(maker.text.toString(), Origin.NONE, false));
  }

  private StateWord word(String name) {
    return new StateWord(
        name,
        random.nextInt(2, gentle ? 26 : StateWord.MAX_BITS + 1),
        random.nextBoolean() ? Overflow.WRAP : Overflow.SATURATE,
        random.nextBoolean(),
        random.nextInt(-1, 2));
  }

  private void block(String indent, List<String> names, int length) {
    for (int i = 0; i < length; i++) {
      int kind = random.nextInt(indent.length() < 4 ? 8 : 6);
      if (kind < 4) {
        text.append(indent + pick(STATES) + " = " + expression(names, 3) + "\n");
      } else if (kind == 4) {
        text.append(indent + "t" + temporaries + " = " + expression(names, 2) + "\n");
        names.add("t" + temporaries++);
      } else if (kind == 5) {
        text.append(indent + "spike " + (random.nextBoolean() ? "" : expression(names, 2)) + "\n");
      } else {
        for (String opening :
            List.of("if " + expression(names, 2), "elif " + expression(names, 2), "else")
                .subList(0, random.nextInt(1, 4))) {
          text.append(indent + opening + ":\n");
          block(indent + "  ", new ArrayList<>(names), random.nextInt(1, 3));
        }
      }
    }
  }

  private String expression(List<String> names, int depth) {
    if (depth == 0 || random.nextInt(5) == 0) {
      return random.nextInt(4) > 0
          ? pick(names)
          : Long.toString(random.nextLong(-3, 1L << random.nextInt(gentle ? 12 : 40)));
    }
    String a = expression(names, depth - 1);
    String b = expression(names, depth - 1);
    return switch (random.nextInt(gentle ? 10 : 13)) {
      case 0, 1, 2 ->
          "(" + a + " " + pick(List.of("+", "-", "+", "-", "&", "|", "and", "or")) + " " + b + ")";
      case 3 ->
          "(" + a + " " + pick(List.of("<", "<=", ">", ">=", "==", "!=", "< 5 <")) + " " + b + ")";
      case 4 -> "(" + pick(List.of("-", "not ", "abs", "sign")) + "(" + a + "))";
      case 5 -> pick(List.of("min(", "max(")) + a + ", " + b + ")";
      case 6 -> "(" + a + pick(List.of(" >> ", " << ")) + random.nextInt(gentle ? 4 : 20) + ")";
      case 7 ->
          "truncate("
              + a
              + pick(List.of(" * keep", " * 4096", " * -3000", " * each", ""))
              + ", 12)";
      case 8 ->
          "("
              + pick(List.of("", "-", "abs", "77 - "))
              + "("
              + a
              + " * keep)"
              + pick(List.of("", " + 2048", " - each"))
              + " >> 12)";
      case 9 -> "(" + a + " * " + (gentle ? random.nextInt(-3, 4) : b) + ")";
      case 10 ->
          pick(
              List.of("step", "random(7)", "random(32)", "random(" + a + " & 15)", "random(each)"));
      case 11 ->
          "("
              + a
              + pick(List.of(" >> ", " << "))
              + "("
              + b
              + pick(List.of(" & 7", " & 7", " & 127", ""))
              + "))";
      default -> "truncate(" + a + ", " + b + " & 127)";
    };
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
