package dev.picospike.formats.sanafe;

import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.network.CoreAssignment;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Probe;
import dev.picospike.core.network.Projection;
import dev.picospike.formats.network.MappingFormat;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A SANA-FE network that still needs a chip, whose soma units decide its neuron models. */
public final class SanaFeNetwork {
  private static final Map<Probe, String> LOG_ATTRIBUTES =
      new EnumMap<>(
          Map.of(
              Probe.SPIKES, "log_spikes", Probe.VOLTAGE, "log_potential", Probe.CURRENT, "log_u"));

  final Tags tags;

  private final Edges edges;

  private final Map<String, Group> groups = new LinkedHashMap<>();
  private final StateUnits units = new StateUnits();
  private final InputFiles files;
  private final Origin file;
  private final List<CoreAssignment> mapping = new ArrayList<>();
  private String lastCore = "";
  private long neurons;

  SanaFeNetwork(InputFiles files, Origin file) {
    this.files = files;
    this.file = file;
    tags = new Tags(files);
    edges = new Edges(units, tags, files);
  }

  Group addGroup(String name, int size, Origin origin) {
    neurons += size;
    NetworkSpec.requireRoom(neurons, 0, origin);
    Group group = new Group(name, groups.size(), size, origin);
    Group earlier = groups.put(name, group);
    if (earlier != null) {
      throw origin.error(
          "the group name "
              + Names.quote(name)
              + " is a duplicate of line "
              + earlier.origin.line()
              + ".",
          "Rename one of them.");
    }
    return group;
  }

  int groupCount() {
    return groups.size();
  }

  /** Some neurons of a group. */
  record Address(Group group, MappingFormat.Run run, boolean isGroup) {}

  /** Reads {@code group}, {@code group.3} or {@code group.0..15}. */
  Address address(String text, Origin origin) {
    Group group = groups.get(text);
    if (group != null) {
      return new Address(group, group.all(), true);
    }
    int range = text.indexOf("..");
    int dot = text.lastIndexOf('.', range < 0 ? text.length() : range - 1);
    String name = dot < 0 ? text : text.substring(0, dot);
    group = groups.get(name);
    if (group == null) {
      throw origin.error(
          "there is no group " + Names.quote(name) + ".", Names.suggest(name, groups.keySet()));
    }
    return new Address(group, group.run(text.substring(dot + 1), origin), false);
  }

  /** Files map one neuron on each line, so a neuron that continues the last run joins it. */
  void map(Address address, String core, Origin origin) {
    CoreAssignment last =
        core.equals(lastCore) && !mapping.isEmpty() ? mapping.get(mapping.size() - 1) : null;
    if (last != null
        && last.population() == address.group().index
        && last.last() + 1 == address.run().first()) {
      mapping.set(
          mapping.size() - 1,
          new CoreAssignment(
              last.population(),
              last.first(),
              address.run().last(),
              last.tile(),
              last.core(),
              last.origin()));
    } else {
      mapping.add(address.run().on(core, address.group().index, origin));
    }
    lastCore = core;
  }

  /** Reads {@code source -> target}, between two neurons or two groups. */
  void addEdge(String text, Map<String, Node> attributes, Origin origin) {
    int arrow = text.indexOf("->");
    if (arrow < 0) {
      throw origin.error(
          "the edge " + Names.quote(text) + " has no arrow.", "Write source -> target.");
    }
    Address from = address(text.substring(0, arrow).strip(), origin);
    Address to = address(text.substring(arrow + 2).strip(), origin);
    if (from.isGroup() && to.isGroup()) {
      edges.addPattern(from.group(), to.group(), attributes, origin);
    } else if (from.isGroup()
        || to.isGroup()
        || from.run().first() != from.run().last()
        || to.run().first() != to.run().last()) {
      throw origin.error(
          "the edge " + Names.quote(text) + " must join two neurons or two groups.",
          "Write a.0 -> b.1, or a -> b with a type.");
    } else {
      edges.addSingle(
          from.group(), from.run().first(), to.group(), to.run().first(), attributes, origin);
    }
  }

  public synchronized NetworkSpec on(Chip chip) {
    if (groups.isEmpty()) {
      throw file.error("the network has no groups.", "Add one.");
    }
    List<Group> all = List.copyOf(groups.values());
    boolean keepsDecimals = chip.units().keepsDecimals();
    Seating seating = new Seating(all, mapping, chip, files);
    TapUnits taps = new TapUnits(all, seating, edges, files);
    GroupModels models =
        new GroupModels(
            seating, taps, new NoiseUnits(all, seating, files), edges, units, keepsDecimals, files);
    List<Population> populations = all.stream().map(models::population).toList();
    new SharedInputs(populations, files).apply(seating);
    List<Projection> projections =
        new Projections(populations, seating, taps, files).of(edges.bundles());
    Departures.warn(all, seating, edges, files);
    if (!keepsDecimals) {
      units.warnOfRounding(files);
    }
    return new NetworkSpec(
        populations, projections, LearningSettings.NONE, List.copyOf(mapping), logged(), file);
  }

  private Map<Probe, BitSet> logged() {
    Map<Probe, BitSet> logged = new EnumMap<>(Probe.class);
    int offset = 0;
    for (Group group : groups.values()) {
      for (Map.Entry<Probe, String> log : LOG_ATTRIBUTES.entrySet()) {
        BitSet flags = group.flags(log.getValue(), false);
        for (int neuron = flags.nextSetBit(0);
            neuron >= 0;
            neuron = flags.nextSetBit(flags.nextClearBit(neuron))) {
          logged
              .computeIfAbsent(log.getKey(), unused -> new BitSet())
              .set(offset + neuron, offset + flags.nextClearBit(neuron));
        }
      }
      offset += group.size;
    }
    return logged;
  }
}
