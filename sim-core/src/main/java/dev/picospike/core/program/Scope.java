package dev.picospike.core.program;

import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** What each name of a program means, and which temporaries have a value at the parser's place. */
final class Scope {
  private static final Pattern NAME = Pattern.compile("[A-Za-z_]\\w*");
  private static final Set<String> KEYWORDS =
      Set.of("if", "elif", "else", "and", "or", "not", "spike");

  private final Map<String, Expression> variables = new LinkedHashMap<>();
  private final Set<String> read = new HashSet<>();
  private int temporaries;

  /** For each temporary, whether every way to the parser's place assigns it. */
  private BitSet assigned = new BitSet();

  Scope() {
    variables.put("step", Expression.variable(Operator.STEP, 0));
  }

  static boolean isName(String word) {
    return NAME.matcher(word).matches() && !KEYWORDS.contains(word);
  }

  void declare(Operator kind, List<String> names, Origin origin) {
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      if (!isName(name)) {
        throw origin.error(
            Names.quote(name) + " cannot be a name in a program.",
            "Use letters, digits and _, start with a letter, and avoid the words of the language.");
      }
      if (variables.putIfAbsent(name, Expression.variable(kind, i)) != null) {
        throw origin.error(
            "the name " + Names.quote(name) + " is taken.",
            "Give each state, parameter and port its own, other than step.");
      }
    }
  }

  /** Returns the variable that a name reads. */
  Expression read(String name, Tokens place) {
    Expression variable = variables.get(name);
    if (variable == null) {
      throw place.error(
          "there is no " + Names.quote(name) + " to read", Names.suggest(name, variables.keySet()));
    }
    if (variable.operator() == Operator.TEMPORARY && !assigned.get(variable.index())) {
      throw place.error(
          Names.quote(name) + " may have no value here",
          "Assign it before the if, or in every branch. Only a state lasts from step to step.");
    }
    read.add(name);
    return variable;
  }

  /** Returns the variable that a name assigns. A new name is a temporary. */
  Expression write(String name, Tokens place) {
    Expression variable =
        variables.computeIfAbsent(
            name, unused -> Expression.variable(Operator.TEMPORARY, temporaries++));
    if (variable.operator() == Operator.TEMPORARY) {
      assigned.set(variable.index());
    } else if (variable.operator() != Operator.STATE) {
      throw place.error(
          Names.quote(name) + " can be read, and not assigned",
          "Assign to a state, or to a new name.");
    }
    return variable;
  }

  /** Returns the temporaries that have a value now, and goes on with others. */
  BitSet swapAssigned(BitSet others) {
    BitSet before = assigned;
    assigned = others;
    return before;
  }

  BitSet assigned() {
    return assigned;
  }

  int temporaries() {
    return temporaries;
  }

  /** Returns the parameters, ports and temporaries that nothing reads. */
  List<String> unread() {
    Set<Operator> kinds = EnumSet.of(Operator.PARAMETER, Operator.INPUT, Operator.TEMPORARY);
    return variables.entrySet().stream()
        .filter(
            entry -> kinds.contains(entry.getValue().operator()) && !read.contains(entry.getKey()))
        .map(Map.Entry::getKey)
        .toList();
  }
}
