package dev.picospike.core.program;

import dev.picospike.core.InputException;
import dev.picospike.core.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A program's words and symbols, and a place among them. */
final class Tokens {
  /** Stands at the end of each statement. No line can hold it. */
  static final String END = "\n";

  private static final Pattern TOKEN =
      Pattern.compile("[\\w.]++|<<|>>|[<>=!]=|\\*\\*|[-+*&|<>=(),:]");

  /** The indent is that of the line on which the token's statement starts. */
  private record Token(String text, int line, int indent) {}

  private final ProgramText source;
  private final List<Token> tokens = new ArrayList<>();
  private int at;
  private int openBrackets;
  private int indent;

  Tokens(ProgramText source) {
    this.source = source;
    List<String> lines = source.text().lines().toList();
    for (int line = 0; line < lines.size(); line++) {
      split(lines.get(line), line);
    }
    if (openBrackets > 0) {
      throw source.error(tokens.get(at).line(), "a bracket is never closed", "Add the missing ).");
    }
    at = 0;
    tokens.add(new Token(END, Math.max(0, lines.size() - 1), -1));
  }

  /** A statement goes on in the next line while a bracket is open. */
  private void split(String written, int line) {
    String code =
        (written.contains("#") ? written.substring(0, written.indexOf('#')) : written)
            .stripTrailing();
    if (code.isEmpty()) {
      return;
    }
    int column = code.length() - code.stripLeading().length();
    if (openBrackets == 0) {
      indent = column;
      at = tokens.size();
      if (!code.startsWith(" ".repeat(indent))) {
        throw source.error(
            line,
            "this line is indented with a tab or an unusual space",
            "Indent with plain spaces.");
      }
    }
    Matcher token = TOKEN.matcher(code);
    while (column < code.length()) {
      if (code.charAt(column) == ' ' || code.charAt(column) == '\t') {
        column++;
        continue;
      }
      boolean found = token.region(column, code.length()).lookingAt();
      if (!found || token.group().equals("**")) {
        throw source.error(
            line,
            "the language has no "
                + Names.quote(found ? token.group() : Character.toString(code.codePointAt(column))),
            "It has + - * << >> & |, comparisons, and, or and not. Divide with >>.");
      }
      openBrackets =
          Math.max(
              0,
              openBrackets + (token.group().equals("(") ? 1 : token.group().equals(")") ? -1 : 0));
      tokens.add(new Token(token.group(), line, indent));
      column = token.end();
    }
    if (openBrackets == 0) {
      tokens.add(new Token(END, line, indent));
    }
  }

  String peek() {
    return tokens.get(at).text();
  }

  String next() {
    String text = peek();
    at = Math.min(at + 1, tokens.size() - 1);
    return text;
  }

  boolean accept(String text) {
    boolean found = peek().equals(text);
    if (found) {
      next();
    }
    return found;
  }

  void expect(String text, String remedy) {
    if (!accept(text)) {
      throw unexpected(describe(text), remedy);
    }
  }

  int line() {
    return tokens.get(at).line();
  }

  /** Returns the indent of the statement that is under way, or -1 after the last. */
  int indent() {
    return tokens.get(at).indent();
  }

  InputException unexpected(String wanted, String remedy) {
    return error("expected " + wanted + ", and found " + describe(peek()), remedy);
  }

  InputException error(String cause, String remedy) {
    return source.error(line(), cause, remedy);
  }

  private static String describe(String token) {
    return token.equals(END) ? "the end of the line" : Names.quote(token);
  }
}
