package dev.picospike.formats.sanafe;

import dev.picospike.core.Limits;
import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.formats.text.Yaml;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads SANA-FE's line-based {@code .net} networks. */
public final class Netlist {
  private static final Pattern START =
      Pattern.compile("(?:[ \\t]*+(?:#.*+)?\\n)*+[ \\t]*g[ \\t]+\\d");
  private static final Pattern BLANKS = Pattern.compile("\\s+");

  private Netlist() {}

  /** Returns whether the first line that is not a comment declares a group. */
  public static boolean recognises(String text) {
    return START.matcher(text).lookingAt();
  }

  public static SanaFeNetwork read(String text, Origin file, InputFiles files) {
    SanaFeNetwork network = new SanaFeNetwork(files, file);
    int number = 0;
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      String line = lines.next();
      number++;
      line = (line.indexOf('#') < 0 ? line : line.substring(0, line.indexOf('#'))).strip();
      if (!line.isEmpty()) {
        readLine(BLANKS.split(line, 3), file.at(number), network);
      }
    }
    return network;
  }

  private static void readLine(String[] parts, Origin origin, SanaFeNetwork network) {
    if (parts.length < 2 || !parts[0].matches("[gne&]")) {
      throw origin.error(
          "cannot read the line that starts " + Names.quote(parts[0]) + ".",
          "A line is g COUNT, n GROUP.NEURON, e SOURCE->TARGET or & NEURON@TILE.CORE.");
    }
    Node written = parts.length > 2 ? attributes(parts[2], origin) : new Node.Mapping();
    Map<String, Node> attributes =
        parts[0].matches("[gn]")
            ? Attributes.ofNeuron(written, network.tags)
            : Attributes.ofEdge(written, network.tags);
    switch (parts[0]) {
      case "g" -> {
        Group group =
            network.addGroup(
                Integer.toString(network.groupCount()),
                (int) Numbers.whole(parts[1], 1, Limits.NEURONS, "a group's size", origin),
                origin);
        group.set(group.all(), attributes);
      }
      case "n" -> {
        SanaFeNetwork.Address address = network.address(parts[1], origin);
        address.group().set(address.run(), attributes);
      }
      case "e" -> network.addEdge(parts[1], attributes, origin);
      default -> {
        int at = parts[1].indexOf('@');
        if (at < 0 || !attributes.isEmpty()) {
          throw origin.error("cannot read this mapping.", "Write & GROUP.NEURON@TILE.CORE.");
        }
        network.map(
            network.address(parts[1].substring(0, at), origin), parts[1].substring(at + 1), origin);
      }
    }
  }

  private static Node attributes(String text, Origin origin) {
    if (text.startsWith("{") || text.startsWith("[")) {
      return Yaml.parse(text, origin);
    }
    Map<String, Node> attributes = new LinkedHashMap<>();
    for (String pair : BLANKS.split(text, -1)) {
      int equals = pair.indexOf('=');
      String value = pair.substring(equals + 1);
      if (equals < 1
          || attributes.put(
                  pair.substring(0, equals),
                  value.startsWith("[")
                      ? Yaml.parse(value, origin)
                      : new Node.Scalar(value, false, origin))
              != null) {
        throw origin.error(
            "the attribute " + Names.quote(pair) + " has no value, or is given twice.",
            "Write each once, as name=value.");
      }
    }
    return new Node.Mapping(attributes, origin);
  }
}
