package dev.picospike.formats.sanafe;

import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.ChipSetting;
import dev.picospike.core.chip.Provenance;
import dev.picospike.fixedpoint.WordFormat;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads a SANA-FE architecture. Its first core gives the chip's own keys, and each core that
 * differs from it becomes a kind of core.
 */
public final class SanaFeArchitecture {
  private static final int MAX_CORES_PER_TILE = 64;
  private static final List<String> DIRECTIONS = List.of("east", "west", "north", "south");
  private static final List<String> TILE_ATTRIBUTES =
      Stream.concat(
              Stream.of("log_energy", "log_latency"),
              DIRECTIONS.stream().flatMap(direction -> PriceSheet.attributes(direction + "_hop")))
          .toList();

  private final InputFiles files;
  private final Tags tags;
  private final PriceSheet chip;

  /** Cores that are alike: a run of places, on any number of tiles. */
  private record Kind(String name, PriceSheet sheet, int firstCore, int endCore, BitSet tiles) {}

  /** One entry of the list of tiles. */
  private record TileRun(Fields fields, int first, int end) {}

  private SanaFeArchitecture(String source, InputFiles files) {
    this.files = files;
    tags = new Tags(files);
    chip = new PriceSheet(source, files);
  }

  /** What the format cannot say, such as the price of learning, stays as in the base. */
  public static Chip read(Node root, Chip base, InputFiles files) {
    Node node = new Fields(root, "the file").node("architecture");
    SanaFeArchitecture reader =
        new SanaFeArchitecture(
            "the SANA-FE architecture " + new Fields(node, "the architecture").text("name"), files);
    reader.tags.fields(root, "the file", List.of("architecture"));
    Fields architecture =
        reader.tags.fields(node, "the architecture", List.of("name", "attributes", "tile"));
    reader.readMesh(architecture);
    reader.fillGaps(architecture);
    return base.with(List.copyOf(reader.chip.settings().values()), architecture.origin());
  }

  private void readMesh(Fields architecture) {
    Fields attributes =
        tags.fields(
            architecture.node("attributes"),
            architecture.describe("attributes"),
            List.of(
                "topology", "width", "height", "link_buffer_size", "sync_model", "latency_sync"));
    if (attributes.has("topology") && !attributes.text("topology").equals("mesh")) {
      throw attributes
          .node("topology")
          .origin()
          .error("SANA-FE's topology must be mesh.", "For a torus, add --set mesh.torus=true.");
    }
    int width = attributes.whole("width", 1, 1024);
    int height = attributes.whole("height", 1, 1024);
    chip.set("mesh.width", Integer.toString(width), attributes.origin());
    chip.set("mesh.height", Integer.toString(height), attributes.origin());
    if (attributes.has("link_buffer_size")) {
      chip.set(
          "router.buffer",
          attributes.text("link_buffer_size"),
          attributes.node("link_buffer_size").origin());
    }
    readBarrier(attributes);
    List<TileRun> runs = new ArrayList<>();
    int tiles = 0;
    for (Node item : CoreReader.listed(architecture, "tile")) {
      Fields tile = tags.fields(item, "the tile", List.of("name", "attributes", "core"));
      runs.add(new TileRun(tile, tiles, tiles + CoreReader.copies(tile)));
      tiles = runs.get(runs.size() - 1).end();
      if (tiles > width * height) {
        throw item.origin()
            .error(
                tiles + " tiles do not fit a mesh of " + width + " x " + height + ".",
                "Raise the width or the height.");
      }
    }
    if (tiles < width * height) {
      files.note(
          architecture
              .node("tile")
              .origin()
              .say(
                  "it lists "
                      + tiles
                      + " of the mesh's "
                      + width * height
                      + " tiles; the rest are taken to be the same as the first."));
      runs.add(new TileRun(runs.get(0).fields(), tiles, width * height));
    }
    readTiles(runs);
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
    chip.set(
        "barrier.time_ns",
        table.entrySet().stream()
            .map(
                entry ->
                    entry.getKey()
                        + ": "
                        + chip.nanoseconds(entry.getValue(), "latency_sync").toPlainString())
            .collect(Collectors.joining(", ", "{", "}")),
        latency.origin());
    chip.published("barrier", latency.origin());
  }

  private void readTiles(List<TileRun> runs) {
    Map<List<?>, Kind> kinds = new LinkedHashMap<>();
    int[] coreCounts = runs.stream().mapToInt(run -> readTile(run, kinds)).toArray();
    int widest = Arrays.stream(coreCounts).max().orElseThrow();
    PriceSheet first = kinds.values().iterator().next().sheet();
    chip.set("mesh.cores_per_tile", Integer.toString(widest), runs.get(0).fields().origin());
    first
        .settings()
        .values()
        .forEach(setting -> chip.set(setting.key(), setting.text(), setting.origin()));
    for (int index = 0; index < runs.size(); index++) {
      if (coreCounts[index] < widest) {
        PriceSheet absent = chip.blank();
        absent.set("absent", "true", runs.get(index).fields().origin());
        place(kinds, "absent", absent, runs.get(index), coreCounts[index], widest);
      }
    }
    Map<String, Integer> uses = new LinkedHashMap<>(Map.of("core", 1));
    for (Kind kind : kinds.values()) {
      List<ChipSetting> own = differences(kind.sheet(), first);
      if (!own.isEmpty()) {
        int use = uses.merge(kind.name(), 1, Integer::sum);
        addKind("kinds." + kind.name() + (use == 1 ? "" : "-" + use) + ".", kind, own);
      }
    }
  }

  /** Notes the kind of each core of some tiles, and returns how many cores each tile has. */
  private int readTile(TileRun run, Map<List<?>, Kind> kinds) {
    Fields hops =
        tags.fields(
            run.fields().node("attributes"), run.fields().describe("attributes"), TILE_ATTRIBUTES);
    int cores = 0;
    for (Node item : CoreReader.listed(run.fields(), "core")) {
      PriceSheet sheet = chip.blank();
      DIRECTIONS.forEach(direction -> sheet.price("hop_" + direction, hops, direction + "_hop"));
      Fields core = new CoreReader(sheet, tags, files).read(item);
      int end = cores + CoreReader.copies(core);
      if (end > MAX_CORES_PER_TILE) {
        throw item.origin()
            .error(
                "this tile has "
                    + end
                    + " cores, and a router serves at most "
                    + MAX_CORES_PER_TILE
                    + ".",
                "Spread them over more tiles.");
      }
      // A kind's name is part of a key, where it starts with a letter and has no dot or dash.
      String name =
          core.text("name")
              .replaceFirst("\\[.*", "")
              .replaceAll("\\W", "_")
              .replaceFirst("^(?![A-Za-z])", "core_");
      place(kinds, name, sheet, run, cores, end);
      cores = end;
    }
    return cores;
  }

  private static void place(
      Map<List<?>, Kind> kinds,
      String name,
      PriceSheet sheet,
      TileRun run,
      int firstCore,
      int endCore) {
    kinds
        .computeIfAbsent(
            List.of(sheet.texts(), firstCore, endCore),
            unused -> new Kind(name, sheet, firstCore, endCore, new BitSet()))
        .tiles()
        .set(run.first(), run.end());
  }

  /** Returns the settings in which a core differs from the first. A price differs as a whole. */
  private List<ChipSetting> differences(PriceSheet sheet, PriceSheet first) {
    Map<String, String> theirs = first.texts();
    List<String> changed =
        sheet.settings().values().stream()
            .filter(setting -> !setting.text().equals(theirs.get(setting.key())))
            .map(setting -> unitOfChange(setting.key()))
            .toList();
    // Spikes leave the chip at one place, whose price is the first core's.
    return sheet.settings().values().stream()
        .filter(
            setting ->
                changed.contains(unitOfChange(setting.key()))
                    && !setting.key().startsWith("prices.io_message."))
        .toList();
  }

  private static String unitOfChange(String key) {
    return key.startsWith("prices.") ? key.substring(0, key.lastIndexOf('.')) : key;
  }

  private void addKind(String prefix, Kind kind, List<ChipSetting> own) {
    Origin origin = own.get(0).origin();
    List<String> ranges = new ArrayList<>();
    for (int tile = kind.tiles().nextSetBit(0);
        tile >= 0;
        tile = kind.tiles().nextSetBit(kind.tiles().nextClearBit(tile))) {
      ranges.add(tile + ".." + (kind.tiles().nextClearBit(tile) - 1));
    }
    chip.set(prefix + "tiles", String.join(", ", ranges), origin);
    chip.set(prefix + "cores", kind.firstCore() + ".." + (kind.endCore() - 1), origin);
    for (ChipSetting setting : own) {
      if (setting.key().matches("prices\\.hop_.*\\.time_ns")) {
        if (!setting.text().equals(chip.texts().get(setting.key()))) {
          files.note(
              Origin.of(origin.file())
                  .say(
                      "its tiles differ in the latency of a hop. Every link takes the first"
                          + " tile's."));
        }
        continue;
      }
      chip.set(
          prefix + setting.key().replaceFirst("^core\\.", ""), setting.text(), setting.origin());
      // Every unit has a price for the whole chip, even one that the first core lacks.
      if (setting.key().startsWith("prices.") && !chip.settings().containsKey(setting.key())) {
        chip.set(setting.key(), setting.text(), setting.origin());
      }
    }
  }

  private void fillGaps(Fields architecture) {
    Origin origin = architecture.origin();
    chip.set("name", architecture.text("name"), origin);
    chip.set("description", "a SANA-FE architecture", origin);
    chip.sourced(
        "router",
        Provenance.ASSUMED,
        "the buffer is that of " + chip.source() + "; the rest is assumed",
        origin);
    // SANA-FE's state never overflows, so it gets the widest words, and any overflow is counted.
    for (String word : List.of("current", "voltage")) {
      chip.set("neuron." + word + "_bits", Integer.toString(WordFormat.MAX_BITS), origin);
      chip.set("neuron." + word + "_overflow", "saturate", origin);
    }
    Stream.of("synapse_bytes", "axons_in", "axons_out", "weight_bits")
        .forEach(limit -> chip.set("core." + limit, "unlimited", origin));
    chip.published("core", origin);
    chip.set("static_power.milliwatts", "0", origin);
    chip.sourced("static_power", Provenance.ASSUMED, "SANA-FE has none", origin);
    chip.sourced("prices.weight_update", Provenance.ASSUMED, "Loihi's price", origin);
  }
}
