package dev.picospike.formats.text;

import dev.picospike.core.InputException;
import dev.picospike.core.Limits;
import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/**
 * Builds {@link Node}s from YAML events. It constructs no objects that a file names, and keeps
 * values as written.
 */
public final class Yaml {
  private static final String REMEDY =
      "Fix the YAML there: indent with spaces, and quote a value that holds a colon or starts with"
          + " *.";

  private static final Pattern PASTED_INDENT = Pattern.compile("^ *\u00A0", Pattern.MULTILINE);

  /** A node, its text, and its share of the list or mapping that holds it. */
  private static final int HEAP_PER_VALUE = 140;

  private final ParserImpl parser;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private final int firstLine;
  private Origin origin;
  private long nodes;
  private long aliasedNodes;

  private record Anchored(Node node, long size) {}

  private Yaml(String text, Origin file) {
    LoadSettings settings =
        LoadSettings.builder()
            .setCodePointLimit(Integer.MAX_VALUE)
            .setBufferSize(Math.max(1024, text.length() / 64))
            .build();
    parser = new ParserImpl(settings, new StreamReader(settings, text));
    origin = file;
    firstLine = Math.max(1, file.line());
  }

  /** Parses a whole file, or, given an origin with a line, YAML that starts on that line. */
  public static Node parse(String text, Origin file) {
    Text.requireHeap(text, ",:\n", HEAP_PER_VALUE, file);
    Node plain = PlainYaml.parseOrNull(text, file);
    return plain != null ? plain : parseFully(text, file);
  }

  static Node parseFully(String text, Origin file) {
    Matcher pasted = PASTED_INDENT.matcher(text);
    if (text.indexOf('\u00A0') >= 0 && pasted.find()) {
      throw placeOf(pasted.start(), text, file)
          .error(
              "this line is indented with a no-break space, as text from a web page often is.",
              "Type plain spaces in its place.");
    }
    Yaml yaml = new Yaml(text, file);
    try {
      Node root = yaml.document();
      if (root instanceof Node.Scalar) {
        refuseNetlist(text, file);
      }
      return root;
    } catch (MarkedYamlEngineException invalid) {
      refuseNetlist(text, file);
      throw invalid
          .getProblemMark()
          .map(mark -> file.at(mark.getLine() + yaml.firstLine))
          .orElse(yaml.origin)
          .error("this is not valid YAML: " + invalid.getProblem() + ".", REMEDY);
    } catch (ReaderException invalid) {
      throw placeOf(Math.max(0, text.indexOf(invalid.getCodePoint())), text, file)
          .error(
              "this is not valid YAML: it has the control character "
                  + invalid.getCodePoint()
                  + ".",
              "Remove it.");
    } catch (InputException ours) {
      throw ours;
    } catch (YamlEngineException | IllegalArgumentException | IndexOutOfBoundsException invalid) {
      throw yaml.origin.error("this is not valid YAML: " + invalid.getMessage() + ".", REMEDY);
    }
  }

  private static void refuseNetlist(String text, Origin file) {
    if (FileKinds.NETLIST.equals(FileKinds.nameOfText(text))) {
      throw file.error(
          "this is not YAML: it is " + FileKinds.NETLIST + ", which describes a network.",
          "Check that it is the right file.");
    }
  }

  private static Origin placeOf(int at, String text, Origin file) {
    return file.at(
        Math.max(1, file.line())
            + (int) text.substring(0, at).chars().filter(character -> character == '\n').count());
  }

  private Node document() {
    parser.next();
    if (parser.next().getEventId() != Event.ID.DocumentStart) {
      throw Text.empty(origin);
    }
    Node root = node(parser.next(), null, 0);
    parser.next();
    Event after = parser.next();
    if (after.getEventId() != Event.ID.StreamEnd) {
      throw locate(after).error("a second YAML document starts here.", "Keep one in each file.");
    }
    return root;
  }

  private Origin locate(Event event) {
    Optional<Mark> mark = event.getStartMark();
    if (mark.isPresent() && mark.get().getLine() + firstLine != origin.line()) {
      origin = origin.at(mark.get().getLine() + firstLine);
    }
    return origin;
  }

  /** A value takes its key's line, which is where a reader looks for it. */
  private Node node(Event event, @Nullable Origin keyOrigin, int depth) {
    Origin here = keyOrigin != null ? keyOrigin : locate(event);
    Limits.require(depth, Limits.YAML_NESTING, "levels of nesting", here);
    if (event instanceof AliasEvent alias) {
      return alias(alias.getAlias().getValue(), here);
    }
    long before = nodes++;
    Node node =
        event instanceof ScalarEvent scalar
            ? new Node.Scalar(scalar.getValue(), !scalar.isPlain(), scalar.isLiteral(), here)
            : event.getEventId() == Event.ID.SequenceStart
                ? sequence(here, depth)
                : mapping(here, depth);
    if (((NodeEvent) event).getAnchor().isPresent()) {
      anchors.put(
          ((NodeEvent) event).getAnchor().get().getValue(), new Anchored(node, nodes - before));
    }
    return node;
  }

  private Node alias(String name, Origin here) {
    Anchored anchored = anchors.get(name);
    if (anchored == null) {
      throw here.error(
          "the alias *" + name + " has no anchor that ends before it.",
          "Define &" + name + " first, or quote the value.");
    }
    nodes += anchored.size();
    aliasedNodes += anchored.size();
    Limits.require(aliasedNodes, Limits.YAML_ALIASED_NODES, "values repeated by aliases", here);
    return anchored.node();
  }

  private Node sequence(Origin here, int depth) {
    List<Node> items = new ArrayList<>();
    for (Event event = parser.next();
        event.getEventId() != Event.ID.SequenceEnd;
        event = parser.next()) {
      items.add(node(event, null, depth + 1));
    }
    return new Node.Sequence(items, here);
  }

  private Node mapping(Origin here, int depth) {
    Map<String, Node> entries = new LinkedHashMap<>(4);
    for (Event event = parser.next();
        event.getEventId() != Event.ID.MappingEnd;
        event = parser.next()) {
      Node key = node(event, null, depth + 1);
      String name = key.text("a key");
      if (entries.put(name, node(parser.next(), key.origin(), depth + 1)) != null) {
        throw key.origin()
            .error("the key " + Names.quote(name) + " is given twice.", "Keep one of them.");
      }
    }
    Node merged = entries.remove("<<");
    if (merged != null) {
      for (Node part : merged instanceof Node.Sequence parts ? parts.items() : List.of(merged)) {
        part.entries("what << merges").forEach(entries::putIfAbsent);
      }
    }
    return new Node.Mapping(entries, here);
  }
}
