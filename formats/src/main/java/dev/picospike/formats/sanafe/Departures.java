package dev.picospike.formats.sanafe;

import dev.picospike.core.Origin;
import dev.picospike.formats.text.InputFiles;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Warns where SANA-FE's program loses input or stops. Those look like its own faults, and they are
 * not copied.
 */
final class Departures {
  private static final String KEPT = " Here none is lost, so the spikes may differ.";

  private Departures() {}

  static void warn(List<Group> groups, Seating seating, Edges edges, InputFiles files) {
    for (Group group : groups) {
      List<Seat> seats = seating.of(group);
      Set<String> sentences = new LinkedHashSet<>();
      if (seats.stream().anyMatch(seat -> !of(seat).isEmpty())) {
        BitSet reached = edges.targetsIn(group);
        reached.stream().forEach(neuron -> sentences.add(of(seats.get(neuron))));
      }
      sentences.remove("");
      sentences.forEach(sentence -> files.note(Origin.of(group.origin.file()).say(sentence)));
    }
  }

  /** Returns the warning for a neuron that has synapses, or "". */
  private static String of(Seat seat) {
    String dendrite = seat.dendrite().model();
    return switch (seat.buffer()) {
      case BEFORE_SOMA ->
          dendrite.equals(Seat.DELAYS)
              ? "with the buffer before the soma, an "
                  + Seat.DELAYS
                  + " takes one step more than its delay, and SANA-FE loses a delayed spike unless"
                  + " a later one pushes it out."
                  + KEPT
              : "";
      case INSIDE_DENDRITE ->
          dendrite.equals(Seat.ACCUMULATOR)
              ? "with the buffer inside an "
                  + Seat.ACCUMULATOR
                  + ", SANA-FE loses all synaptic input."
                  + KEPT
              : "";
      case BEFORE_DENDRITE ->
          "with the buffer before the dendrite, SANA-FE loses all but one of the spikes that reach"
              + " a neuron in a step, and gives them all one delay."
              + KEPT;
      case INSIDE_SOMA ->
          "with the buffer inside the soma, each synaptic event also pays for an access and an"
              + " update of its neuron. SANA-FE's own somas then stop with an error, or lose"
              + " spikes."
              + KEPT;
      case BEFORE_AXON ->
          "with the buffer before the axon, a soma runs only when a spike reaches it, so inputs and"
              + " biases there start nothing. SANA-FE's own somas then stop with an error, or"
              + " repeat their spikes, so its results may differ.";
    };
  }
}
