package dev.picospike.formats.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes {@link Node}s as JSON and as YAML. */
public final class Documents {
  private static final Pattern PLAIN =
      Pattern.compile("(?!(?i:null|true|false|yes|no|on|off|y|n)$)[A-Za-z_][\\w.@-]*");

  private static final Pattern LITERAL =
      Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d+)?|true|false");

  private Documents() {}

  public static String json(Node node, boolean indented) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      if (indented) {
        json.setPrettyPrinter(
            new DefaultPrettyPrinter(
                    Separators.createDefaultInstance()
                        .withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                .withObjectIndenter(new DefaultIndenter("  ", "\n")));
      }
      write(node, json);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text + "\n";
  }

  private static void write(Node node, JsonGenerator json) throws IOException {
    if (node instanceof Node.Scalar scalar) {
      if (scalar.quoted()) {
        json.writeString(scalar.text());
      } else {
        json.writeRawValue(
            isLiteral(scalar) ? scalar.text() : scalar.isNull() ? "null" : quote(scalar.text()));
      }
    } else if (node instanceof Node.Sequence sequence) {
      json.writeStartArray();
      for (Node item : sequence.items()) {
        write(item, json);
      }
      json.writeEndArray();
    } else {
      json.writeStartObject();
      for (Map.Entry<String, Node> entry : node.entries("").entrySet()) {
        json.writeFieldName(entry.getKey());
        write(entry.getValue(), json);
      }
      json.writeEndObject();
    }
  }

  /** A value that was read from YAML may be bare text, which JSON must quote. */
  private static boolean isLiteral(Node.Scalar scalar) {
    return scalar.origin().line() == 0 || LITERAL.matcher(scalar.text()).matches();
  }

  private static String quote(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }

  /** Gives each top-level key a line, and each item of a top-level list its own. */
  public static String yaml(Node.Mapping root) {
    StringBuilder text = new StringBuilder();
    root.entries()
        .forEach(
            (key, value) -> {
              if (value instanceof Node.Sequence list && !list.items().isEmpty()) {
                text.append(word(key)).append(":\n");
                list.items().forEach(item -> text.append("  - ").append(flow(item)).append('\n'));
              } else {
                text.append(word(key)).append(": ").append(flow(value)).append('\n');
              }
            });
    return text.toString();
  }

  /** Returns a text as a YAML value, quoted where it could be taken for anything else. */
  public static String word(String text) {
    return PLAIN.matcher(text).matches() ? text : quote(text);
  }

  private static String flow(Node node) {
    if (node instanceof Node.Scalar scalar) {
      return scalar.quoted() ? word(scalar.text()) : scalar.text();
    }
    if (node instanceof Node.Sequence list) {
      return list.items().stream().map(Documents::flow).collect(Collectors.joining(", ", "[", "]"));
    }
    return node.entries("").entrySet().stream()
        .map(entry -> word(entry.getKey()) + ": " + flow(entry.getValue()))
        .collect(Collectors.joining(", ", "{", "}"));
  }
}
