package dev.picospike.formats.sanafe;

import dev.picospike.formats.sanafe.Seating.Member;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.loihi.decimal.Decimals;
import dev.picospike.loihi.decimal.Dendrite;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gives each neuron its dendrite. A unit of taps holds one set of constants, which is the last that
 * any of its neurons gave.
 */
final class TapUnits {
  private final InputFiles files;

  /** Indexed by group, and then by neuron. */
  private final Dendrite[][] dendrites;

  TapUnits(List<Group> groups, Seating seating, Edges edges, InputFiles files) {
    this.files = files;
    dendrites = new Dendrite[groups.size()][];
    BitSet[] reached = new BitSet[groups.size()];
    for (Group group : groups) {
      dendrites[group.index] = new Dendrite[group.size];
      reached[group.index] =
          seating.of(group).stream().anyMatch(Seat::hasTaps)
              ? edges.targetsIn(group)
              : new BitSet();
    }
    seating
        .sharers(Seat::hasTaps, Seat::dendrite)
        .forEach(
            (unit, members) -> {
              Seat seat = seating.of(members.get(0).group(), members.get(0).neuron());
              List<Member> fed =
                  members.stream()
                      .filter(member -> reached[member.group().index].get(member.neuron()))
                      .toList();
              Dendrite dendrite = read(members, seat);
              fed.forEach(member -> dendrites[member.group().index][member.neuron()] = dendrite);
              long somas =
                  members.stream()
                      .filter(member -> !seating.of(member.group(), member.neuron()).isInput())
                      .count();
              if (fed.size() > 1 || (!fed.isEmpty() && somas > 1 && seat.isAlwaysFed())) {
                files.note(
                    members
                        .get(1)
                        .origin()
                        .say(
                            somas
                                + " neurons share the dendrite unit "
                                + unit
                                + ". All use the last constants given, but each has taps of its"
                                + " own. In SANA-FE their input would mix, so its spikes may"
                                + " differ. Give each its own index of a unit with a range."));
              }
            });
    for (Group group : groups) {
      for (int neuron = 0; neuron < group.size; neuron++) {
        Seat seat = seating.of(group, neuron);
        if (dendrites[group.index][neuron] == null) {
          dendrites[group.index][neuron] =
              seat.hasTaps() && reached[group.index].get(neuron)
                  ? read(List.of(new Member(group, neuron, group.origin)), seat)
                  : Dendrite.PLAIN;
        }
      }
    }
  }

  List<Dendrite> of(Group group) {
    return Arrays.asList(dendrites[group.index]);
  }

  private Dendrite read(List<Member> members, Seat seat) {
    Member counted = Seating.lastToSet(members, "taps");
    Node count = counted.group().node("taps", counted.neuron());
    int taps = count == null ? 1 : count.whole("taps", 1, Dendrite.MAX_TAPS);
    return new Dendrite(
        constants(members, "time_constants", taps),
        constants(members, "space_constants", taps - 1),
        switch (seat.buffer()) {
          case BEFORE_DENDRITE -> Dendrite.Output.EVERY_STEP;
          case INSIDE_DENDRITE -> Dendrite.Output.AFTER_SPREAD;
          case BEFORE_SOMA, INSIDE_SOMA, BEFORE_AXON -> Dendrite.Output.ON_INPUT;
        });
  }

  private double[] constants(List<Member> members, String attribute, int count) {
    Member member = Seating.lastToSet(members, attribute);
    Node node = member.group().node(attribute, member.neuron());
    List<Node> given = node == null ? List.of() : node.items(attribute);
    if (node != null && given.size() != count) {
      files.note(
          node.origin()
              .say(
                  attribute
                      + " has "
                      + given.size()
                      + " values, and the number of taps calls for "
                      + count
                      + (given.size() > count
                          ? ". The rest have no effect."
                          : ". The missing ones are 0.")));
    }
    return IntStream.range(0, count)
        .mapToDouble(
            tap ->
                tap < given.size()
                    ? given.get(tap).real(attribute, -Decimals.MAX_FACTOR, Decimals.MAX_FACTOR)
                    : 0)
        .toArray();
  }
}
