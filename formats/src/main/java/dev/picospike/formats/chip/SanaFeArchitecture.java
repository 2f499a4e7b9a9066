package dev.picospike.formats.chip;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.core.chip.ChipSetting;
import dev.picospike.core.chip.ChipSpec;
import dev.picospike.core.chip.NamedUnits;
import dev.picospike.core.chip.Operation;
import dev.picospike.core.chip.Provenance;
import dev.picospike.fixedpoint.WordFormat;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a SANA-FE architecture. All of its tiles must be alike, and all of its cores. */
final class SanaFeArchitecture {
  private static final Pattern RANGE = Pattern.compile("(.*)\\[(\\d{1,8})\\.\\.(\\d{1,8})]");
  private static final List<String> DIRECTIONS = List.of("east", "west", "north", "south");
  private static final List<String> UNIT_FLAGS =
      List.of("model", "plugin", "log_energy", "log_latency", "update_every_timestep");

  private final InputFiles files;
  private final Map<String, ChipSetting> settings = new LinkedHashMap<>();
  private String source = "";

  SanaFeArchitecture(InputFiles files) {
    this.files = files;
  }

  /** What the format cannot say, such as the price of learning, stays as in the base. */
  ChipSpec read(Node root, ChipSpec base) {
    Fields chip =
        new Fields(root, "the file")
            .allow("architecture")
            .fields("architecture")
            .allow("name", "attributes", "tile");
    Origin origin = chip.origin();
    set("name", chip.text("name"), origin);
    set("description", "a SANA-FE architecture", origin);
    source = "the SANA-FE architecture " + chip.text("name");
    Fields attributes =
        chip.fields("attributes")
            .allow("topology", "width", "height", "link_buffer_size", "sync_model", "latency_sync");
    if (attributes.has("topology") && !attributes.text("topology").equals("mesh")) {
      throw attributes
          .node("topology")
          .origin()
          .error("SANA-FE's topology must be mesh.", "For a torus, add --set mesh.torus=true.");
    }
    int width = attributes.whole("width", 1, 1024);
    int height = attributes.whole("height", 1, 1024);
    set("mesh.width", Integer.toString(width), attributes.origin());
    set("mesh.height", Integer.toString(height), attributes.origin());
    if (attributes.has("link_buffer_size")) {
      set(
          "router.buffer",
          attributes.text("link_buffer_size"),
          attributes.node("link_buffer_size").origin());
    }
    sourced(
        "router",
        Provenance.ASSUMED,
        "the buffer is that of " + source + "; the rest is assumed",
        origin);
    readBarrier(attributes);
    long tiles = readAlike(chip, "tile", this::readTile);
    if (tiles > (long) width * height) {
      throw chip.node("tile")
          .origin()
          .error(
              tiles + " tiles do not fit a mesh of " + width + " x " + height + ".",
              "Raise the width or the height.");
    }
    if (tiles < (long) width * height) {
      files.note(
          chip.node("tile")
              .origin()
              .say(
                  "it lists "
                      + tiles
                      + " of the mesh's "
                      + width * height
                      + " tiles; the rest are taken to be the same."));
    }
    // SANA-FE's state never overflows, so it gets the widest words, and any overflow is counted.
    for (String word : List.of("current", "voltage")) {
      set("neuron." + word + "_bits", Integer.toString(WordFormat.MAX_BITS), origin);
      set("neuron." + word + "_overflow", "saturate", origin);
    }
    Stream.of("synapse_bytes", "axons_in", "axons_out", "weight_bits")
        .forEach(limit -> set("core." + limit, "unlimited", origin));
    sourced("core", Provenance.PUBLISHED, source, origin);
    set("static_power.milliwatts", "0", origin);
    sourced("static_power", Provenance.ASSUMED, "SANA-FE has none", origin);
    sourced("prices.weight_update", Provenance.ASSUMED, "Loihi's price", origin);
    return base.overriddenBy(List.copyOf(settings.values()), origin);
  }

  private void set(String key, String text, Origin origin) {
    ChipSetting earlier = settings.put(key, new ChipSetting(key, text, origin));
    if (earlier != null && !earlier.text().equals(text)) {
      throw origin.error(
          "this differs from line "
              + earlier.origin().line()
              + " in "
              + key
              + ", and Picospike has no model of a chip whose tiles or cores differ.",
          "Make them alike.");
    }
  }

  private void sourced(String section, Provenance provenance, String from, Origin origin) {
    set(section + ".provenance", Names.of(provenance), origin);
    set(section + ".source", from, origin);
  }

  private static List<Node> listed(Fields owner, String key) {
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

  /** Reads each entry of a list, and returns how many things their names stand for. */
  private static long readAlike(Fields owner, String key, Consumer<Fields> reader) {
    long count = 0;
    for (Node item : listed(owner, key)) {
      Fields fields = new Fields(item, "the " + key);
      Matcher range = RANGE.matcher(fields.text("name"));
      int size =
          range.matches()
              ? Integer.parseInt(range.group(3)) - Integer.parseInt(range.group(2)) + 1
              : 1;
      if (size < 1) {
        throw item.origin()
            .error(
                "the range of " + Names.quote(fields.text("name")) + " runs backwards.",
                "Write the lower index first.");
      }
      count += size;
      reader.accept(fields);
    }
    return count;
  }

  private void readBarrier(Fields attributes) {
    String model = attributes.has("sync_model") ? attributes.text("sync_model") : "fixed";
    if (!model.equals("fixed") && !model.equals("table")) {
      throw attributes
          .node("sync_model")
          .origin()
          .error("there is no sync_model " + Names.quote(model) + ".", "Choose fixed or table.");
    }
    Node latency = attributes.has("latency_sync") ? attributes.node("latency_sync") : Node.of(0L);
    Map<String, Node> table = new LinkedHashMap<>();
    if (latency instanceof Node.Sequence list) {
      list.items().forEach(item -> table.put(Integer.toString(table.size()), item));
    } else {
      table.putAll(
          latency instanceof Node.Mapping mapping ? mapping.entries() : Map.of("1", latency));
    }
    set(
        "barrier.time_ns",
        table.entrySet().stream()
            .map(
                entry ->
                    entry.getKey()
                        + ": "
                        + scaled(entry.getValue(), "latency_sync", 9).toPlainString())
            .collect(Collectors.joining(", ", "{", "}")),
        latency.origin());
    sourced("barrier", Provenance.PUBLISHED, source, latency.origin());
  }

  private void readTile(Fields tile) {
    Fields attributes =
        tile.allow("name", "attributes", "core")
            .fields("attributes")
            .allow(
                Stream.concat(
                        Stream.of("log_energy", "log_latency"),
                        DIRECTIONS.stream().flatMap(direction -> pair(direction + "_hop").stream()))
                    .toList());
    DIRECTIONS.forEach(
        direction ->
            price(
                "hop_" + direction,
                amounts(attributes, direction + "_hop"),
                Provenance.PUBLISHED,
                attributes.origin()));
    set(
        "mesh.cores_per_tile",
        Long.toString(readAlike(tile, "core", this::readCore)),
        tile.node("core").origin());
  }

  private void readCore(Fields core) {
    Fields attributes =
        core.allow("name", "attributes", "axon_in", "synapse", "dendrite", "soma", "axon_out")
            .fields("attributes")
            .allow(
                "buffer_position",
                "buffer_inside_unit",
                "max_neurons_supported",
                "log_energy",
                "log_latency");
    if (!attributes.text("buffer_position").equals("soma")
        || attributes.flag("buffer_inside_unit", false)) {
      throw attributes
          .node("buffer_position")
          .origin()
          .error(
              "Picospike has no model of a core that buffers anywhere but before its somas.",
              "Use buffer_position: soma, with buffer_inside_unit: false.");
    }
    set(
        "core.neurons",
        attributes.text("max_neurons_supported"),
        attributes.node("max_neurons_supported").origin());
    units(core, "axon_in", "message_in")
        .values()
        .forEach(
            unit ->
                price(
                    "message_in",
                    amounts(unit, "message_in"),
                    Provenance.PUBLISHED,
                    unit.origin()));
    for (Fields unit : units(core, "axon_out", "message_out").values()) {
      price("message_out", amounts(unit, "message_out"), Provenance.PUBLISHED, unit.origin());
      price("io_message", amounts(unit, "message_out"), Provenance.ASSUMED, unit.origin());
    }
    readSynapses(core);
    Map<String, Fields> somas = units(core, "soma", "access_neuron", "update_neuron", "spike_out");
    List<String> single =
        listed(core, "soma").stream().map(unit -> new Fields(unit, "a unit").text("name")).toList();
    set(
        "units.somas",
        somas.entrySet().stream()
            .map(
                soma ->
                    soma.getKey()
                        + "="
                        + (modelOf(soma.getValue()).equals("input")
                                && single.contains(soma.getKey())
                            ? NamedUnits.SHARED_INPUT
                            : modelOf(soma.getValue())))
            .collect(Collectors.joining(",")),
        core.node("soma").origin());
    somas.forEach(
        (name, unit) -> {
          price(
              Operation.NEURON_ACCESS.priceName(name),
              amounts(unit, "access_neuron"),
              Provenance.PUBLISHED,
              unit.origin());
          price(
              Operation.NEURON_UPDATE.priceName(name),
              amounts(unit, "update_neuron"),
              Provenance.PUBLISHED,
              unit.origin());
          price(
              Operation.SPIKE.priceName(name),
              amounts(unit, "spike_out"),
              Provenance.PUBLISHED,
              unit.origin());
        });
  }

  /** A dendrite works once for each synaptic event, so its price is part of the synapse's. */
  private void readSynapses(Fields core) {
    Map<String, Fields> synapses = units(core, "synapse", "process_spike");
    set("units.synapses", String.join(",", synapses.keySet()), core.node("synapse").origin());
    for (Fields dendrite : units(core, "dendrite", "update").values()) {
      requireModel(dendrite, "dendrite", List.of("accumulator", "accumulator_with_delay"));
      BigDecimal[] extra = amounts(dendrite, "update");
      synapses.forEach(
          (name, unit) -> {
            requireModel(unit, "synapse", List.of("current_based"));
            BigDecimal[] own = amounts(unit, "process_spike");
            price(
                Operation.SYNAPSE_DENSE.priceName(name),
                new BigDecimal[] {own[0].add(extra[0]), own[1].add(extra[1])},
                Provenance.PUBLISHED,
                dendrite.origin());
          });
    }
  }

  private static String modelOf(Fields unit) {
    return unit.text("model").replaceAll("[,=]", " ")
        + (unit.has("noise") ? " with noise" : unit.has("plugin") ? " from a plugin" : "");
  }

  private static void requireModel(Fields unit, String kind, List<String> known) {
    String model = modelOf(unit);
    if (!known.contains(model)) {
      throw unit.node("model")
          .origin()
          .error(
              "Picospike lacks the "
                  + kind
                  + " model "
                  + Names.quote(model)
                  + (model.equals("taps") ? " (multi-tap dendrites)." : "."),
              "It has: " + String.join(", ", known) + ".");
    }
  }

  /** Returns each unit's attributes by its name, without any range. */
  private static Map<String, Fields> units(Fields core, String kind, String... operations) {
    List<String> known =
        Stream.of(
                UNIT_FLAGS.stream(),
                Arrays.stream(operations).flatMap(operation -> pair(operation).stream()),
                kind.equals("soma") ? Stream.of("noise", "noise_bits") : Stream.<String>of())
            .flatMap(Function.identity())
            .toList();
    Map<String, Fields> units = new LinkedHashMap<>();
    for (Node item : listed(core, kind)) {
      Fields unit = new Fields(item, "the " + kind + " unit").allow("name", "attributes");
      String name = unit.text("name").replaceFirst("\\[.*", "");
      if (!name.matches("[^,=\\s]+")
          || units.put(name, unit.fields("attributes").allow(known)) != null) {
        throw item.origin()
            .error(
                "the unit's name "
                    + Names.quote(name)
                    + " is used twice, or holds a space, a comma or an equals sign.",
                "Rename it.");
      }
    }
    return units;
  }

  private static List<String> pair(String operation) {
    return List.of("energy_" + operation, "latency_" + operation);
  }

  private BigDecimal[] amounts(Fields unit, String operation) {
    return new BigDecimal[] {
      scaled(unit.node("energy_" + operation), "energy_" + operation, 12),
      scaled(unit.node("latency_" + operation), "latency_" + operation, 9)
    };
  }

  /** Turns joules into picojoules or seconds into nanoseconds, with three decimals. */
  private BigDecimal scaled(Node node, String what, int digits) {
    node.real(what, 0, StrictMath.pow(10, 9 - digits));
    BigDecimal exact = Numbers.decimal(node.text(what), what, node.origin()).movePointRight(digits);
    BigDecimal rounded = exact.setScale(3, RoundingMode.HALF_EVEN);
    if (exact.subtract(rounded).abs().doubleValue() > 1e-9 * exact.doubleValue()) {
      files.note(
          node.origin()
              .say(
                  what
                      + " is rounded to "
                      + rounded
                      + (digits == 12 ? " pJ" : " ns")
                      + ", an error of "
                      + Numbers.rounded(rounded.subtract(exact).doubleValue(), 2)
                      + "."));
    }
    return rounded;
  }

  private void price(String name, BigDecimal[] amounts, Provenance provenance, Origin origin) {
    set("prices." + name + ".energy_pj", amounts[0].stripTrailingZeros().toPlainString(), origin);
    set("prices." + name + ".time_ns", amounts[1].stripTrailingZeros().toPlainString(), origin);
    sourced(
        "prices." + name,
        provenance,
        provenance == Provenance.ASSUMED ? "one message out" : source,
        origin);
  }
}
