package dev.picospike.loihi.learning;

import dev.picospike.core.Origin;
import java.util.Arrays;
import java.util.List;

/** A sum of products, as written and as parsed. */
public final class Formula {
  public static final Formula NONE = new Formula("", List.of());

  final Term[] terms;
  private final String text;

  Formula(String text, List<Term> terms) {
    this.text = text;
    this.terms = terms.toArray(Term[]::new);
  }

  /** Parses a formula, or refuses it with a caret under the place. */
  public static Formula parse(String text, Origin origin) {
    return new Formula(text, new FormulaParser(text, origin).terms());
  }

  public String text() {
    return text;
  }

  public boolean isEmpty() {
    return terms.length == 0;
  }

  public boolean reads(Variable variable) {
    return Arrays.stream(terms)
        .flatMap(term -> Arrays.stream(term.factors()))
        .anyMatch(factor -> factor.variable() == variable);
  }

  boolean has(Term.Gate gate) {
    return Arrays.stream(terms).anyMatch(term -> term.gate() == gate);
  }
}
