package dev.picospike.core.program;

import dev.picospike.core.Limits;
import dev.picospike.core.Origin;
import dev.picospike.core.words.StateWord;
import java.util.List;

/** A neuron's update, parsed and checked, with the words that it works on. It is immutable. */
public final class Program {
  public static final int MAX_CHARACTERS = 50_000;

  /** The JVM never optimises a very long method, and a program is compiled to one. */
  public static final int MAX_OPERATIONS = 1000;

  public static final int MAX_NESTING = 32;

  /** The limit on states, on parameters and on ports, each. */
  public static final int MAX_NAMES = 64;

  /** The one port of a model that declares none. */
  public static final List<String> DEFAULT_PORTS = List.of("input");

  /**
   * All of a model but its update.
   *
   * @param ports the inputs that a projection can choose from; the first is its default
   * @param voltageState the state that is recorded as the voltage, if there is one of that name
   * @param currentState the same for the current
   */
  public record Declaration(
      String name,
      List<StateWord> states,
      List<String> parameters,
      List<String> ports,
      String voltageState,
      String currentState,
      Origin origin) {}

  private final Declaration declaration;
  private final ProgramText source;
  private final List<Statement> body;
  private final int temporaries;
  private final boolean graded;
  private final List<String> unread;

  /** Parses an update, or refuses it with the file, the line and the cause. */
  public Program(Declaration declaration, ProgramText source) {
    this.declaration = declaration;
    this.source = source;
    Origin origin = declaration.origin();
    Limits.require(
        source.text().length(), MAX_CHARACTERS, "characters of a program", source.origin());
    Limits.require(declaration.states().size(), MAX_NAMES, "states", origin);
    Limits.require(declaration.parameters().size(), MAX_NAMES, "parameters", origin);
    Limits.require(declaration.ports().size(), MAX_NAMES, "ports", origin);
    Scope scope = new Scope();
    scope.declare(Operator.INPUT, declaration.ports(), origin);
    scope.declare(
        Operator.STATE, declaration.states().stream().map(StateWord::name).toList(), origin);
    scope.declare(Operator.PARAMETER, declaration.parameters(), origin);
    StatementParser parser = new StatementParser(new Tokens(source), scope);
    body = parser.program();
    graded = parser.isGraded();
    temporaries = scope.temporaries();
    unread = scope.unread().stream().filter(name -> !DEFAULT_PORTS.contains(name)).toList();
  }

  public Declaration declaration() {
    return declaration;
  }

  public ProgramText source() {
    return source;
  }

  public boolean isGraded() {
    return graded;
  }

  /** Returns the parameters, ports and temporaries that nothing reads, which may be misspelt. */
  public List<String> unread() {
    return unread;
  }

  List<Statement> body() {
    return body;
  }

  int temporaries() {
    return temporaries;
  }
}
