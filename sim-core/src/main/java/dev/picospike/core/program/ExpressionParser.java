package dev.picospike.core.program;

import dev.picospike.core.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Parses expressions with Python's precedence, and holds a program to its limits. */
final class ExpressionParser {
  private static final Map<String, Operator> COMPARISONS =
      Map.of(
          "<",
          Operator.LESS,
          "<=",
          Operator.AT_MOST,
          ">",
          Operator.GREATER,
          ">=",
          Operator.AT_LEAST,
          "==",
          Operator.EQUAL,
          "!=",
          Operator.UNEQUAL);

  /** The operators that bind tighter than a comparison, from the loosest to the tightest. */
  private static final List<Map<String, Operator>> ARITHMETIC =
      List.of(
          Map.of("|", Operator.BIT_OR),
          Map.of("&", Operator.BIT_AND),
          Map.of("<<", Operator.SHIFT_LEFT, ">>", Operator.SHIFT_RIGHT),
          Map.of("+", Operator.ADD, "-", Operator.SUBTRACT),
          Map.of("*", Operator.MULTIPLY));

  private static final Map<String, Operator> FUNCTIONS =
      new TreeMap<>(
          Map.of(
              "abs",
              Operator.ABS,
              "sign",
              Operator.SIGN,
              "random",
              Operator.RANDOM,
              "min",
              Operator.MIN,
              "max",
              Operator.MAX,
              "truncate",
              Operator.TRUNCATE));

  private final Tokens tokens;
  private final Scope scope;
  private int operations;
  private int depth;
  private int draws;

  ExpressionParser(Tokens tokens, Scope scope) {
    this.tokens = tokens;
    this.scope = scope;
  }

  /** Counts operators and statements against the limit. */
  void count(int more) {
    operations += more;
    if (operations > Program.MAX_OPERATIONS) {
      throw tokens.error(
          "the program passes the limit of " + Names.count(Program.MAX_OPERATIONS) + " operations",
          "Shorten it. Each operator, call and statement counts as one.");
    }
  }

  /** Parses something one level deeper. */
  <T> T nested(Supplier<T> part) {
    if (++depth > Program.MAX_NESTING) {
      throw tokens.error(
          "the program passes the limit of " + Program.MAX_NESTING + " levels of nesting",
          "Give its parts names, in lines of their own.");
    }
    T parsed = part.get();
    depth--;
    return parsed;
  }

  Expression expression() {
    Expression left = conjunction();
    while (tokens.accept("or")) {
      left = node(Operator.OR, left, conjunction());
    }
    return left;
  }

  private Expression conjunction() {
    Expression left = negation();
    while (tokens.accept("and")) {
      left = node(Operator.AND, left, negation());
    }
    return left;
  }

  private Expression negation() {
    return tokens.accept("not") ? node(Operator.NOT, nested(this::negation)) : comparison();
  }

  /** As in Python, a chain {@code a < b < c} means {@code a < b and b < c}. */
  private Expression comparison() {
    Expression left = arithmetic(0);
    Expression chain = null;
    for (Operator operator = COMPARISONS.get(tokens.peek());
        operator != null;
        operator = COMPARISONS.get(tokens.peek())) {
      tokens.next();
      int before = operations;
      Expression right = arithmetic(0);
      if (COMPARISONS.containsKey(tokens.peek())) {
        // The middle of a chain stands in the tree twice.
        count(operations - before);
      }
      Expression link = node(operator, left, right);
      chain = chain == null ? link : node(Operator.AND, chain, link);
      left = right;
    }
    return chain == null ? left : chain;
  }

  private Expression arithmetic(int level) {
    if (level == ARITHMETIC.size()) {
      return signed();
    }
    Map<String, Operator> operators = ARITHMETIC.get(level);
    Expression left = arithmetic(level + 1);
    for (Operator operator = operators.get(tokens.peek());
        operator != null;
        operator = operators.get(tokens.peek())) {
      tokens.next();
      left = node(operator, left, arithmetic(level + 1));
    }
    return left;
  }

  private Expression signed() {
    if (tokens.accept("-")) {
      return node(Operator.NEGATE, nested(this::signed));
    }
    return tokens.accept("+") ? nested(this::signed) : atom();
  }

  private Expression atom() {
    if (tokens.accept("(")) {
      Expression inner = nested(this::expression);
      tokens.expect(")", "Close the bracket, or add an operator.");
      return inner;
    }
    String word = tokens.peek();
    if (Character.isDigit(word.charAt(0)) || word.charAt(0) == '.') {
      Expression number = Expression.constant(number(word));
      tokens.next();
      return number;
    }
    if (!Scope.isName(word)) {
      throw tokens.unexpected("a number or a name", "Complete the expression.");
    }
    tokens.next();
    return tokens.peek().equals("(") ? call(word) : scope.read(word, tokens);
  }

  private long number(String word) {
    try {
      return word.startsWith("0x") ? Long.parseLong(word.substring(2), 16) : Long.parseLong(word);
    } catch (NumberFormatException other) {
      throw tokens.error(
          Names.quote(word) + " is not a whole number of at most 64 bits",
          "For a fraction, multiply and shift: (x * 3) >> 2.");
    }
  }

  private Expression call(String name) {
    Operator function = FUNCTIONS.get(name);
    if (function == null) {
      throw tokens.error(
          "there is no function " + Names.quote(name), Names.suggest(name, FUNCTIONS.keySet()));
    }
    tokens.next();
    List<Expression> arguments = new ArrayList<>();
    do {
      arguments.add(nested(this::expression));
    } while (tokens.accept(","));
    tokens.expect(")", "Close the bracket, or add a comma.");
    boolean folds = function == Operator.MIN || function == Operator.MAX;
    int wanted = folds || function == Operator.TRUNCATE ? 2 : 1;
    if (folds ? arguments.size() < wanted : arguments.size() != wanted) {
      throw tokens.error(
          name
              + " takes "
              + (wanted == 1 ? "one value" : folds ? "two values or more" : "two values")
              + ", and has "
              + arguments.size(),
          "");
    }
    if (function == Operator.RANDOM) {
      count(1);
      return new Expression(function, List.copyOf(arguments), draws++, Range.ANY, tokens.line());
    }
    return wanted == 1
        ? node(function, arguments.get(0))
        : arguments.stream().reduce((left, right) -> node(function, left, right)).orElseThrow();
  }

  private Expression node(Operator operator, Expression... operands) {
    count(1);
    return Expression.of(operator, tokens.line(), operands);
  }
}
