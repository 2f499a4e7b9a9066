package dev.picospike.formats.text;

import dev.picospike.core.Limits;
import dev.picospike.core.Origin;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the plain YAML that programs write: blocks, brackets, one-line values and comments, in
 * ASCII. On a large network the library's scanner takes longer than the whole run, mostly to be
 * compiled. This gives up at anything else, errors included, and leaves that to the library.
 */
final class PlainYaml {
  private static final int LONGEST_KEY = 1000;

  private final char[] text;
  private Origin origin;
  private int at;
  private int line;
  private int lineStart;

  /** Unwinds the parser; it carries nothing. */
  private static final class NotPlain extends RuntimeException {
    private static final long serialVersionUID = 1L;

    NotPlain() {
      super(null, null, false, false);
    }
  }

  private PlainYaml(String source, Origin file) {
    // A line end and two zeros at the end spare every look ahead a bounds test.
    text = new char[source.length() + 3];
    source.getChars(0, source.length(), text, 0);
    text[source.length()] = '\n';
    line = Math.max(1, file.line());
    origin = file;
  }

  static @Nullable Node parseOrNull(String source, Origin file) {
    PlainYaml yaml = new PlainYaml(source, file);
    try {
      yaml.skipBlanks();
      Node root = yaml.block(yaml.here(), 0);
      return yaml.at == source.length() + 1 ? root : null;
    } catch (NotPlain other) {
      return null;
    }
  }

  private static void require(boolean plain) {
    if (!plain) {
      throw new NotPlain();
    }
  }

  private Origin here() {
    if (origin.line() != line) {
      origin = origin.at(line);
    }
    return origin;
  }

  private int column() {
    return text[at] == 0 ? -1 : at - lineStart;
  }

  private boolean isIndicator(char indicator) {
    return text[at] == indicator && (text[at + 1] == ' ' || text[at + 1] == '\n');
  }

  private void skipSpaces() {
    while (text[at] == ' ') {
      at++;
    }
  }

  private void skipBlanks() {
    for (char next = text[at];
        next == ' ' || next == '\n' || (next == '#' && (at == lineStart || text[at - 1] == ' '));
        next = text[++at]) {
      for (; next != ' ' && text[at] != '\n'; at++) {
        require(text[at] >= ' ' && text[at] <= '~');
      }
      if (text[at] == '\n') {
        line++;
        lineStart = at + 1;
      }
    }
  }

  /** Moves to the next line's first token; nothing more may stand on this one. */
  private void endLine() {
    int before = line;
    skipBlanks();
    require(line > before);
  }

  private Node block(Origin place, int depth) {
    require(depth < Limits.YAML_NESTING);
    int indent = column();
    if (isIndicator('-')) {
      List<Node> items = new ArrayList<>();
      while (column() == indent && isIndicator('-')) {
        at++;
        skipSpaces();
        items.add(block(here(), depth + 1));
      }
      require(column() <= indent);
      return new Node.Sequence(items, place);
    }
    Node first = inline(place, depth, false);
    if (!isIndicator(':')) {
      endLine();
      return first;
    }
    Map<String, Node> entries = new LinkedHashMap<>(4);
    for (Node key = first; ; key = inline(here(), depth, false)) {
      require(entries.put(keyOf(key), blockValue(indent, depth + 1)) == null && column() <= indent);
      if (column() < indent) {
        return new Node.Mapping(entries, place);
      }
    }
  }

  private Node blockValue(int indent, int depth) {
    Origin place = here();
    int keyLine = line;
    skipBlanks();
    if (line == keyLine) {
      Node value = inline(place, depth, false);
      endLine();
      return value;
    }
    return column() > indent || (column() == indent && isIndicator('-'))
        ? block(place, depth)
        : new Node.Scalar("", false, place);
  }

  /** Checks that a value is a key, and steps past its colon. */
  private String keyOf(Node key) {
    require(
        isIndicator(':')
            && key instanceof Node.Scalar scalar
            && !scalar.isNull()
            && scalar.text().length() < LONGEST_KEY);
    at++;
    return ((Node.Scalar) key).text();
  }

  private Node inline(Origin place, int depth, boolean inBrackets) {
    char first = text[at];
    Node node =
        first == '[' || first == '{'
            ? brackets(place, depth)
            : first == '\'' || first == '"' ? quoted(first, place) : plain(place, inBrackets);
    skipSpaces();
    return node;
  }

  private Node brackets(Origin place, int depth) {
    require(depth < Limits.YAML_NESTING - 1);
    char close = text[at++] == '[' ? ']' : '}';
    List<Node> items = new ArrayList<>();
    Map<String, Node> entries = new LinkedHashMap<>(4);
    for (skipBlanks(); text[at] != close; skipBlanks()) {
      Origin itemPlace = here();
      Node item = inline(itemPlace, depth + 1, true);
      if (close == '}' || text[at] == ':') {
        String key = keyOf(item);
        skipBlanks();
        Node value = inline(itemPlace, depth + 2, true);
        require(
            close == '}'
                ? entries.put(key, value) == null
                : items.add(new Node.Mapping(new LinkedHashMap<>(Map.of(key, value)), itemPlace)));
      } else {
        items.add(item);
      }
      skipBlanks();
      require(text[at] == ',' || text[at] == close);
      at += text[at] == ',' ? 1 : 0;
    }
    at++;
    return close == ']' ? new Node.Sequence(items, place) : new Node.Mapping(entries, place);
  }

  private Node quoted(char quote, Origin place) {
    int start = ++at;
    for (; text[at] != quote; at++) {
      require(text[at] >= ' ' && text[at] <= '~' && text[at] != '\\');
    }
    return new Node.Scalar(new String(text, start, at++ - start), true, place);
  }

  private Node plain(Origin place, boolean inBrackets) {
    int start = at;
    char first = text[text[at] == '-' ? at + 1 : at];
    require(
        first == '_'
            || (first >= '0' && first <= '9')
            || ((first | ' ') >= 'a' && (first | ' ') <= 'z')
            || (first == '.' && at > lineStart));
    int end = at;
    for (char next = text[at];
        next != '\n' && !isIndicator(':') && !(next == '#' && text[at - 1] == ' ');
        next = text[++at]) {
      if (inBrackets && (next == ',' || next == ']' || next == '}')) {
        break;
      }
      require(
          next >= ' '
              && next <= '~'
              && !(inBrackets && (next == '[' || next == '{' || next == ':' || next == '?')));
      end = next == ' ' ? end : at + 1;
    }
    return new Node.Scalar(new String(text, start, end - start), false, place);
  }
}
