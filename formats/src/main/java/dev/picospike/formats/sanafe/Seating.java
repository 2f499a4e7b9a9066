package dev.picospike.formats.sanafe;

import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.NamedUnits;
import dev.picospike.core.network.CoreAssignment;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds each neuron's units on a chip, and the neurons that share one. */
final class Seating {
  private static final List<String> GENERATORS = List.of("spikes", "rate", "poisson");

  private final List<Group> groups;
  private final List<CoreAssignment> mapping;
  private final Chip chip;

  /** Indexed by group, and then by neuron. */
  private final Seat[][] seats;

  /** One of the neurons on a unit, and the line that put it there. */
  record Member(Group group, int neuron, Origin origin) {}

  /** What a neuron asks for, and where. Neighbours mostly ask for the same. */
  private record Request(
      int kind, String soma, String dendrite, String synapse, boolean generates, boolean hasTaps) {}

  Seating(List<Group> groups, List<CoreAssignment> mapping, Chip chip, InputFiles files) {
    this.groups = groups;
    this.mapping = mapping;
    this.chip = chip;
    int[][] kinds = groups.stream().map(group -> new int[group.size]).toArray(int[][]::new);
    for (CoreAssignment run : mapping) {
      // A core that the chip lacks is refused later, with the placement.
      if (run.core() < chip.mesh().coresPerTile()) {
        int core =
            run.tile() % chip.mesh().tilesPerChip() * chip.mesh().coresPerTile() + run.core();
        Arrays.fill(
            kinds[run.population()], run.first(), run.last() + 1, chip.cores().kindIndexOf(core));
      }
    }
    seats = groups.stream().map(group -> seat(group, kinds[group.index])).toArray(Seat[][]::new);
    if (chip.units().somaModels().isEmpty()) {
      groups.stream()
          .filter(group -> group.attributes().stream().anyMatch(name -> name.endsWith("_hw_name")))
          .findFirst()
          .ifPresent(
              group ->
                  files.note(
                      Origin.of(group.origin.file())
                          .say(
                              "chip '"
                                  + chip.name()
                                  + "' has no named units, so neurons take its one model and"
                                  + " synapses are priced by their layout. Give the network's own"
                                  + " architecture with --chip to use the names.")));
    }
  }

  Seat of(Group group, int neuron) {
    return seats[group.index][neuron];
  }

  List<Seat> of(Group group) {
    return Arrays.asList(seats[group.index]);
  }

  /**
   * Returns the neurons on each unit, in the order of the mapping. A neuron that the file does not
   * map, or that has a copy to itself, is left out.
   *
   * @return by words that name the unit and its core
   */
  Map<String, List<Member>> sharers(Predicate<Seat> counts, Function<Seat, Seat.Unit> unitOf) {
    Map<String, List<Member>> sharers = new LinkedHashMap<>();
    for (CoreAssignment run : mapping) {
      Group group = groups.get(run.population());
      for (int neuron = run.first(); neuron <= run.last(); neuron++) {
        Seat seat = of(group, neuron);
        Seat.Unit unit = unitOf.apply(seat);
        if (unit.copy() != Seat.Unit.OWN && counts.test(seat)) {
          String name =
              NamedUnits.stem(unit.name())
                  + (seat.units().ranges().containsKey(unit.name()) ? "[" + unit.copy() + "]" : "");
          sharers
              .computeIfAbsent(
                  name + " of core " + run.tile() + "." + run.core(), unused -> new ArrayList<>())
              .add(new Member(group, neuron, run.origin()));
        }
      }
    }
    return sharers;
  }

  /**
   * A unit keeps one value of each attribute. Returns the member that set it last, or the first.
   */
  static Member lastToSet(List<Member> members, String attribute) {
    return members.stream()
        .filter(member -> member.group().has(attribute, member.neuron()))
        .reduce((earlier, later) -> later)
        .orElse(members.get(0));
  }

  private Seat[] seat(Group group, int[] kinds) {
    List<String> somas = group.each("soma_hw_name", Node::text, "");
    List<String> dendrites = group.each("dendrite_hw_name", Node::text, "");
    List<String> synapses = group.each("synapse_hw_name", Node::text, "");
    boolean alike =
        Stream.of(
                List.of("soma_hw_name", "dendrite_hw_name", "synapse_hw_name"),
                GENERATORS,
                Attributes.OF_TAPS)
            .flatMap(List::stream)
            .allMatch(group::isUniform);
    Seat[] found = new Seat[group.size];
    Map<Request, Seat> known = new LinkedHashMap<>();
    for (int neuron = 0; neuron < group.size; neuron++) {
      found[neuron] =
          alike && neuron > 0 && kinds[neuron] == kinds[neuron - 1]
              ? found[neuron - 1]
              : known.computeIfAbsent(
                  new Request(
                      kinds[neuron],
                      somas.get(neuron),
                      dendrites.get(neuron),
                      synapses.get(neuron),
                      group.hasAny(GENERATORS, neuron),
                      group.hasAny(Attributes.OF_TAPS, neuron)),
                  request -> seat(group, request));
    }
    return found;
  }

  private Seat seat(Group group, Request request) {
    NamedUnits units = chip.cores().kinds().get(request.kind()).units();
    Seat.Unit soma =
        units.somaModels().isEmpty()
            ? new Seat.Unit(
                withoutIndex(request.soma()),
                Seat.Unit.OWN,
                request.generates() || request.soma().contains(Seat.INPUT)
                    ? Seat.INPUT
                    : units.defaultModel())
            : find(group, "soma", request.soma(), units.somaModels(), units);
    Seat.Unit dendrite =
        units.dendriteModels().isEmpty()
            ? new Seat.Unit("", Seat.Unit.OWN, request.hasTaps() ? Seat.TAPS : Seat.UNNAMED)
            : find(group, "dendrite", request.dendrite(), units.dendriteModels(), units);
    requireModel(group, "soma", soma, Seat.SOMA_MODELS);
    if (!units.dendriteModels().isEmpty()) {
      requireModel(group, "dendrite", dendrite, Seat.DENDRITE_MODELS);
    }
    String synapse =
        request.synapse().isEmpty() || units.synapses().isEmpty()
            ? withoutIndex(request.synapse())
            : nameOnChip(group, "synapse", request.synapse(), units.synapses(), units);
    return new Seat(soma, dendrite, synapse, units);
  }

  private Seat.Unit find(
      Group group, String kind, String written, Map<String, String> models, NamedUnits units) {
    String name =
        written.isEmpty()
            ? models.keySet().iterator().next()
            : nameOnChip(group, kind, written, models.keySet(), units);
    String model = models.getOrDefault(name, "");
    if (model.equals(NamedUnits.SHARED_INPUT)) {
      return new Seat.Unit(name, 0, Seat.INPUT);
    }
    NamedUnits.Range range = units.ranges().get(name);
    int copy =
        range == null && !model.equals(Seat.INPUT)
            ? 0
            : range != null && written.isEmpty() ? range.first() : indexOf(written);
    return new Seat.Unit(name, copy, model);
  }

  private String nameOnChip(
      Group group, String kind, String written, Collection<String> names, NamedUnits units) {
    int index = indexOf(written);
    for (String name : names) {
      NamedUnits.Range range = units.ranges().get(name);
      if (NamedUnits.stem(name).equals(withoutIndex(written))
          && (range == null || index == Seat.Unit.OWN || range.holds(index))) {
        return name;
      }
    }
    throw group.origin.error(
        "group '"
            + group.name
            + "' asks for the "
            + kind
            + " unit "
            + Names.quote(written)
            + ", which "
            + (chip.cores().kinds().size() > 1 ? "its core on " : "")
            + "chip '"
            + chip.name()
            + "' lacks.",
        Names.suggest(
            written,
            names.stream()
                .map(
                    name ->
                        NamedUnits.stem(name)
                            + (units.ranges().containsKey(name)
                                ? "[" + units.ranges().get(name) + "]"
                                : ""))
                .toList()));
  }

  private static String withoutIndex(String written) {
    return indexOf(written) == Seat.Unit.OWN && !written.contains("..")
        ? written
        : written.replaceFirst("\\[.*", "");
  }

  private static int indexOf(String written) {
    return written.matches("[^\\[]*\\[\\d{1,8}]")
        ? Integer.parseInt(written.substring(written.indexOf('[') + 1, written.length() - 1))
        : Seat.Unit.OWN;
  }

  private static void requireModel(Group group, String kind, Seat.Unit unit, List<String> known) {
    if (!known.contains(unit.model())) {
      throw group.origin.error(
          "group '"
              + group.name
              + "' needs the "
              + kind
              + " model "
              + Names.quote(unit.model())
              + ", which Picospike lacks.",
          "It has: " + String.join(", ", known) + ".");
    }
  }
}
