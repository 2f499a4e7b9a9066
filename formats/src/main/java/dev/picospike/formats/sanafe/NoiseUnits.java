package dev.picospike.formats.sanafe;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.core.chip.NamedUnits;
import dev.picospike.formats.sanafe.Seating.Member;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.loihi.LifModel;
import dev.picospike.loihi.decimal.Noise;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Gives each neuron its noise. Each soma unit with a noise file reads it from the top, a line for
 * each of its neurons in each step, and starts again at its end.
 */
final class NoiseUnits {
  /** A line's sign is in this bit, however many bits its size has. */
  private static final int SIGN = 1 << 8;

  private final InputFiles files;
  private final Map<NamedUnits.NoiseFile, double[]> sequences = new HashMap<>();

  /** Indexed by group, and then by neuron. */
  private final Noise[][] noises;

  NoiseUnits(List<Group> groups, Seating seating, InputFiles files) {
    this.files = files;
    noises = new Noise[groups.size()][];
    for (Group group : groups) {
      int[] masks =
          group.wholes(
              "random_mask",
              (node, what) -> node.whole(what, 0, LifModel.MAX_STATE >> LifModel.MANTISSA_SHIFT),
              0);
      noises[group.index] = new Noise[group.size];
      for (int neuron = 0; neuron < group.size; neuron++) {
        Seat seat = seating.of(group, neuron);
        noises[group.index][neuron] =
            readsFile(seat)
                ? recorded(seat, group, 0, 1)
                : masks[neuron] != 0 && seat.soma().model().equals(Seat.TRUENORTH)
                    ? new Noise(
                        0, masks[neuron] << LifModel.MANTISSA_SHIFT, Noise.NONE.sequence(), 0, 0)
                    : Noise.NONE;
      }
    }
    for (List<Member> members : seating.sharers(NoiseUnits::readsFile, Seat::soma).values()) {
      for (int turn = 0; turn < members.size(); turn++) {
        Member member = members.get(turn);
        noises[member.group().index][member.neuron()] =
            recorded(
                seating.of(member.group(), member.neuron()), member.group(), turn, members.size());
      }
    }
  }

  List<Noise> of(Group group) {
    return Arrays.asList(noises[group.index]);
  }

  private static boolean readsFile(Seat seat) {
    return seat.soma().model().equals(Seat.LIF)
        && seat.units().noiseFiles().containsKey(seat.soma().name());
  }

  private Noise recorded(Seat seat, Group group, int turn, int sharers) {
    double[] sequence =
        sequences.computeIfAbsent(
            requireNonNull(seat.units().noiseFiles().get(seat.soma().name())),
            file -> read(file, group.origin));
    return new Noise(0, 0, sequence, turn, sharers);
  }

  private double[] read(NamedUnits.NoiseFile noise, Origin neededAt) {
    Path file = InputFiles.path(Path.of(""), noise.file(), neededAt);
    List<String> lines = files.text(file, neededAt).lines().toList();
    int mask = (1 << noise.bits()) - 1;
    double[] values = new double[lines.size()];
    for (int line = 0; line < values.length; line++) {
      Origin origin = Origin.of(file).at(line + 1);
      if (lines.get(line).isBlank()) {
        files.note(Origin.of(file).say("a blank line counts as noise of 0, as in SANA-FE."));
        continue;
      }
      int word =
          (int)
              Numbers.whole(
                  lines.get(line).strip(),
                  Integer.MIN_VALUE,
                  Integer.MAX_VALUE,
                  "a line of noise",
                  origin);
      values[line] = ((word & SIGN) == 0 ? word & mask : word | ~mask) << LifModel.MANTISSA_SHIFT;
    }
    return values;
  }
}
