package dev.picospike.formats.sanafe;

import dev.picospike.core.InputException;
import dev.picospike.core.Names;
import dev.picospike.core.chip.BufferPosition;
import dev.picospike.core.chip.NamedUnits;
import dev.picospike.core.chip.Operation;
import dev.picospike.core.chip.Provenance;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads one core of a SANA-FE architecture into chip keys. */
final class CoreReader {
  private static final Pattern RANGE = Pattern.compile(".*\\[(\\d{1,8})(?:\\.\\.(\\d{1,8}))?]");
  private static final List<String> UNIT_FLAGS =
      List.of("model", "plugin", "log_energy", "log_latency", "update_every_timestep");
  private static final int DEFAULT_NOISE_BITS = 7;

  private final PriceSheet sheet;
  private final Tags tags;
  private final InputFiles files;
  private final Map<String, NamedUnits.Range> ranges = new LinkedHashMap<>();

  CoreReader(PriceSheet sheet, Tags tags, InputFiles files) {
    this.sheet = sheet;
    this.tags = tags;
    this.files = files;
  }

  /** Returns the entries of a list that may also be written as its only entry. */
  static List<Node> listed(Fields owner, String key) {
    List<Node> items =
        owner.node(key) instanceof Node.Mapping single ? List.of(single) : owner.items(key);
    if (items.isEmpty()) {
      throw owner
          .node(key)
          .origin()
          .error(owner.describe(key) + " is empty.", "Give at least one.");
    }
    return items;
  }

  /** Returns how many things a name such as {@code tile[0..31]} stands for. */
  static int copies(Fields named) {
    NamedUnits.Range range = range(named);
    return range == null ? 1 : range.last() - range.first() + 1;
  }

  private static NamedUnits.@Nullable Range range(Fields named) {
    String name = named.text("name");
    Matcher matcher = RANGE.matcher(name);
    if (!matcher.matches()) {
      if (name.contains("..")) {
        throw named
            .origin()
            .error(
                "cannot read the range of " + Names.quote(name) + ".", "Write name[FIRST..LAST].");
      }
      return null;
    }
    int first = Integer.parseInt(matcher.group(1));
    int last = matcher.group(2) == null ? first : Integer.parseInt(matcher.group(2));
    if (last < first) {
      throw named
          .origin()
          .error(
              "the range of " + Names.quote(name) + " runs backwards.",
              "Write the lower index first.");
    }
    return new NamedUnits.Range(first, last);
  }

  /** Reads a core, and returns its fields. */
  Fields read(Node node) {
    Fields core =
        tags.fields(
            node,
            "the core",
            List.of("name", "attributes", "axon_in", "synapse", "dendrite", "soma", "axon_out"));
    Fields attributes =
        tags.fields(
            core.node("attributes"),
            core.describe("attributes"),
            List.of(
                "buffer_position",
                "buffer_inside_unit",
                "max_neurons_supported",
                "log_energy",
                "log_latency"));
    sheet.set("units.buffer", Names.of(buffer(attributes)), attributes.origin());
    sheet.set(
        "core.neurons",
        attributes.text("max_neurons_supported"),
        attributes.node("max_neurons_supported").origin());
    sheet.price("message_in", axon(core, "axon_in", "message_in"), "message_in");
    Fields axonOut = axon(core, "axon_out", "message_out");
    sheet.price("message_out", axonOut, "message_out");
    sheet.price("io_message", axonOut, "message_out");
    sheet.sourced("prices.io_message", Provenance.ASSUMED, "one message out", axonOut.origin());
    readSynapses(core);
    readDendrites(core);
    readSomas(core);
    sheet.set("units.ranges", pairs(ranges), core.origin());
    return core;
  }

  private static BufferPosition buffer(Fields attributes) {
    boolean inside = attributes.flag("buffer_inside_unit", false);
    String unit = attributes.text("buffer_position");
    return switch (unit) {
      case "dendrite" -> inside ? BufferPosition.INSIDE_DENDRITE : BufferPosition.BEFORE_DENDRITE;
      case "soma" -> inside ? BufferPosition.INSIDE_SOMA : BufferPosition.BEFORE_SOMA;
      case "axon_out" -> BufferPosition.BEFORE_AXON;
      default ->
          throw attributes
              .node("buffer_position")
              .origin()
              .error(
                  "there is no buffer_position " + Names.quote(unit) + ".",
                  "Choose dendrite, soma or axon_out.");
    };
  }

  /** Every message passes the first of a core's axon units. */
  private Fields axon(Fields core, String kind, String operation) {
    List<Node> items = listed(core, kind);
    if (items.size() > 1) {
      tags.warnOnce(
          items.get(1),
          "only a core's first "
              + kind
              + " unit is used. SANA-FE leaves out its energy where there are several.");
    }
    return attributesOf(unit(items.get(0), kind), kind, operation);
  }

  private void readSynapses(Fields core) {
    Map<String, Fields> synapses = units(core, "synapse", "process_spike");
    sheet.set("units.synapses", String.join(",", synapses.keySet()), core.node("synapse").origin());
    synapses.forEach(
        (name, unit) -> {
          requireModel(unit, "synapse", List.of("current_based"));
          sheet.price(Operation.SYNAPSE_DENSE.priceName(name), unit, "process_spike");
        });
  }

  private void readDendrites(Fields core) {
    Map<String, Fields> dendrites = units(core, "dendrite", "update");
    // A neuron that names no dendrite gets the first. Any other is refused only where it is used.
    requireModel(dendrites.values().iterator().next(), "dendrite", Seat.DENDRITE_MODELS);
    Map<String, String> models = new LinkedHashMap<>();
    dendrites.forEach(
        (name, unit) -> {
          models.put(name, modelOf(unit));
          sheet.price(Operation.DENDRITE.priceName(name), unit, "update");
        });
    sheet.set("units.dendrites", pairs(models), core.node("dendrite").origin());
  }

  private void readSomas(Fields core) {
    Map<String, String> models = new LinkedHashMap<>();
    Map<String, NamedUnits.NoiseFile> noises = new LinkedHashMap<>();
    units(core, "soma", "access_neuron", "update_neuron", "spike_out")
        .forEach(
            (name, unit) -> {
              String model = modelOf(unit);
              models.put(
                  name,
                  model.equals(Seat.INPUT) && !ranges.containsKey(name)
                      ? NamedUnits.SHARED_INPUT
                      : model);
              sheet.price(Operation.NEURON_ACCESS.priceName(name), unit, "access_neuron");
              sheet.price(Operation.NEURON_UPDATE.priceName(name), unit, "update_neuron");
              sheet.price(Operation.SPIKE.priceName(name), unit, "spike_out");
              if (unit.has("noise") && model.equals(Seat.LIF)) {
                noises.put(
                    name,
                    new NamedUnits.NoiseFile(
                        unit.whole(
                            "noise_bits", 0, NamedUnits.NoiseFile.MAX_BITS, DEFAULT_NOISE_BITS),
                        findNoise(name, unit)));
              } else if (unit.has("noise") || unit.has("noise_bits")) {
                tags.warnOnce(
                    unit.node("model"),
                    "noise has an effect only on a " + Seat.LIF + " unit that names a noise file.");
              }
            });
    sheet.set("units.somas", pairs(models), core.node("soma").origin());
    sheet.set("units.noise", pairs(noises), core.node("soma").origin());
  }

  /**
   * SANA-FE looks in the working folder, which is usually the one above its architectures. A file
   * that is nowhere is refused only when a neuron needs it.
   */
  private String findNoise(String name, Fields unit) {
    Node node = unit.node("noise");
    String written = unit.text("noise");
    if (written.contains(",")) {
      throw node.origin()
          .error(
              "the name of the noise file " + Names.quote(written) + " holds a comma.",
              "Rename it.");
    }
    Path folder =
        InputFiles.folderOf(InputFiles.path(Path.of(""), node.origin().file(), node.origin()));
    for (Path base : List.of(Path.of(""), folder, folder.resolve(".."))) {
      Path file = InputFiles.path(base, written, node.origin());
      if (isReadable(file, node)) {
        return file.toString();
      }
    }
    tags.warnOnce(
        node,
        "cannot read the noise file "
            + Names.quote(written)
            + ", so no neuron can use the soma unit "
            + Names.quote(name)
            + ".");
    return written;
  }

  private boolean isReadable(Path file, Node namedAt) {
    try {
      return files.bytes(file, namedAt.origin()).length > 0;
    } catch (InputException unreadable) {
      return false;
    }
  }

  private static String modelOf(Fields unit) {
    return (unit.text("model") + (unit.has("plugin") ? " from " + unit.text("plugin") : ""))
        .replaceAll("[,=]", " ");
  }

  private static void requireModel(Fields unit, String kind, List<String> known) {
    if (!known.contains(modelOf(unit))) {
      throw unit.node("model")
          .origin()
          .error(
              "Picospike lacks the "
                  + kind
                  + " model "
                  + Names.quote(unit.text("model"))
                  + (unit.has("plugin")
                      ? ", of the plug-in " + Names.quote(unit.text("plugin"))
                      : "")
                  + ".",
              "It has: " + String.join(", ", known) + ".");
    }
  }

  /** Returns each unit's attributes by its name on the chip, and notes its range. */
  private Map<String, Fields> units(Fields core, String kind, String... operations) {
    Map<String, Fields> units = new LinkedHashMap<>();
    List<String> stems = new ArrayList<>();
    for (Node item : listed(core, kind)) {
      Fields unit = unit(item, kind);
      NamedUnits.Range range = range(unit);
      String stem = range == null ? unit.text("name") : unit.text("name").replaceFirst("\\[.*", "");
      String name =
          range != null && stems.contains(stem) ? NamedUnits.laterName(stem, range) : stem;
      boolean overlaps =
          range != null
              && units.keySet().stream()
                  .anyMatch(
                      earlier ->
                          NamedUnits.stem(earlier).equals(stem)
                              && ranges.getOrDefault(earlier, range).overlaps(range));
      if (!stem.matches("[^,=#\\s]+")
          || overlaps
          || units.put(name, attributesOf(unit, kind, operations)) != null) {
        throw item.origin()
            .error(
                "the unit's name "
                    + Names.quote(unit.text("name"))
                    + " is used twice, or holds a space, a comma, a # or an equals sign.",
                "Rename it.");
      }
      stems.add(stem);
      if (range != null) {
        ranges.put(name, range);
      }
    }
    return units;
  }

  private Fields unit(Node item, String kind) {
    return tags.fields(item, "the " + kind + " unit", List.of("name", "attributes"));
  }

  private Fields attributesOf(Fields unit, String kind, String... operations) {
    List<String> known = new ArrayList<>(UNIT_FLAGS);
    Arrays.stream(operations).flatMap(PriceSheet::attributes).forEach(known::add);
    if (kind.equals("soma")) {
      known.addAll(List.of("noise", "noise_bits"));
    }
    return tags.fields(unit.node("attributes"), unit.describe("attributes"), known);
  }

  private static String pairs(Map<String, ?> values) {
    return values.entrySet().stream()
        .map(entry -> entry.getKey() + "=" + entry.getValue())
        .collect(Collectors.joining(","));
  }
}
