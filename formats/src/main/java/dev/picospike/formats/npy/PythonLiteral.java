package dev.picospike.formats.npy;

import dev.picospike.core.InputException;
import dev.picospike.core.Limits;
import dev.picospike.core.Origin;
import dev.picospike.formats.text.Node;
import java.util.ArrayList;
import java.util.List;

/** Parses the Python literal that describes an array. It evaluates nothing. */
final class PythonLiteral {
  private final String text;
  private final Origin file;
  private int at;

  private PythonLiteral(String text, Origin file) {
    this.text = text;
    this.file = file;
  }

  /** Tuples and lists both become sequences, and strings become quoted scalars. */
  static Node parse(String text, Origin file) {
    return new PythonLiteral(text, file).value(0);
  }

  static InputException damaged(Origin file) {
    return file.error(
        "the header of this NumPy array is cut short or damaged.", "Write it with numpy.save.");
  }

  private Node value(int depth) {
    Limits.require(depth, Limits.YAML_NESTING, "levels of nesting", file);
    if (take('{')) {
      Node.Mapping mapping = new Node.Mapping();
      while (!take('}')) {
        if (!(value(depth + 1) instanceof Node.Scalar key) || !take(':')) {
          throw damaged(file);
        }
        mapping.put(key.text(), value(depth + 1));
        take(',');
      }
      return mapping;
    }
    if (take('(') || take('[')) {
      List<Node> items = new ArrayList<>();
      while (!take(')') && !take(']')) {
        items.add(value(depth + 1));
        take(',');
      }
      return new Node.Sequence(items, file);
    }
    return take('\'') || take('"') ? string(text.charAt(at - 1)) : word();
  }

  private Node string(char quote) {
    int start = at;
    while (at < text.length() && text.charAt(at) != quote) {
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
    if (at >= text.length()) {
      throw damaged(file);
    }
    return new Node.Scalar(text.substring(start, at++), true, file);
  }

  private Node word() {
    int start = at;
    while (at < text.length() && Character.isLetterOrDigit(text.charAt(at))) {
      at++;
    }
    if (at == start) {
      throw damaged(file);
    }
    return new Node.Scalar(text.substring(start, at), false, file);
  }

  private boolean take(char wanted) {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    boolean found = at < text.length() && text.charAt(at) == wanted;
    at += found ? 1 : 0;
    return found;
  }
}
