package dev.picospike.formats.values;

import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.model.NeuronGroup;
import dev.picospike.core.network.NeuronModel;
import dev.picospike.formats.events.InputSpikes;
import dev.picospike.formats.text.InputFiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Feeds a network the frames of an array, each for so many steps. A lone frame stays for the whole
 * run. What is fed depends on the step alone, so a run can be resumed.
 */
public final class ValueInput implements InputSpikes {
  private static final int MAX_VALUE = (1 << 23) - 1;

  /** Lava's delta layer sends its changes times 2^6. */
  private static final int DELTA_SHIFT = 6;

  private static final double MUCH_ROUNDING = 0.02;

  private final int population;
  private final Route route;
  private final List<int[]> frames;
  private final int frameSteps;
  private int shown = -1;

  private enum Route {
    SPIKES,
    CURRENTS,
    CHANGES,
    BIASES
  }

  /** Takes the steps of one frame, or null for the network's reset interval, or else 1. */
  public ValueInput(
      ValueArray array, ValueEntry entry, @Nullable Integer frameSteps, InputFiles files) {
    population = entry.index();
    this.frameSteps =
        frameSteps != null ? frameSteps : Math.max(1, Resets.intervalOf(entry.rounded().network()));
    List<double[]> values = entry.frames(array, files::note);
    NeuronModel model = entry.population().model();
    Integer threshold = entry.coding().deltaThreshold();
    route =
        !model.isInput()
            ? Route.BIASES
            : entry.sendsChanges()
                ? Route.CHANGES
                : model.isGraded() ? Route.CURRENTS : Route.SPIKES;
    if (route == Route.CHANGES && !model.isGraded()) {
      throw array
          .file()
          .error(
              "sigma neurons need its changes, and '" + entry.population().name() + "' is binary.",
              "Give that input graded: true.");
    }
    if (route == Route.BIASES) {
      frames = values.stream().map(frame -> entry.biases(frame, array.file())).toList();
    } else if (route == Route.SPIKES
        && values.stream()
            .flatMapToDouble(Arrays::stream)
            .anyMatch(value -> value != 0 && value != 1)) {
      throw array
          .file()
          .error(
              "it has values other than 0 and 1, and the first samples had only those, as spikes"
                  + " do.",
              "Give --fraction-bits, such as 8, so that the input carries values.");
    } else {
      List<int[]> wholes = rounded(values, entry.fractionBits(), array.file(), files);
      frames =
          route != Route.CHANGES
              ? wholes
              : changes(
                  wholes,
                  threshold == null ? 0 : threshold,
                  threshold == null ? 0 : DELTA_SHIFT,
                  array.file());
    }
    if (route == Route.CHANGES && threshold == null) {
      files.note(
          "'"
              + entry.population().name()
              + "' feeds sigma neurons, so it sends each frame's changes.");
    }
  }

  /** Returns what delta neurons send: a change that is below the threshold waits for the next. */
  private static List<int[]> changes(List<int[]> frames, int threshold, int shift, Origin file) {
    int[] known = new int[frames.get(0).length];
    for (int[] frame : frames) {
      for (int neuron = 0; neuron < known.length; neuron++) {
        int change =
            Math.abs(frame[neuron] - known[neuron]) >= threshold
                ? frame[neuron] - known[neuron]
                : 0;
        known[neuron] += change;
        frame[neuron] = spike(Math.scalb((double) change, shift), file);
      }
    }
    return frames;
  }

  private static int spike(double value, Origin file) {
    if (Math.abs(value) > MAX_VALUE) {
      throw file.error(
          "it needs a spike of " + Numbers.rounded(value, 7) + ", and a spike holds 24 bits.",
          "Scale the values down.");
    }
    return (int) Math.rint(value);
  }

  private static List<int[]> rounded(
      List<double[]> frames, int fractionBits, Origin file, InputFiles files) {
    double errors = 0;
    double squares = 0;
    List<int[]> wholes = new ArrayList<>();
    for (double[] frame : frames) {
      int[] whole = new int[frame.length];
      for (int neuron = 0; neuron < frame.length; neuron++) {
        double value = Math.scalb(frame[neuron], fractionBits);
        whole[neuron] = spike(value, file);
        errors += (whole[neuron] - value) * (whole[neuron] - value);
        squares += value * value;
      }
      wholes.add(whole);
    }
    if (errors > MUCH_ROUNDING * MUCH_ROUNDING * squares) {
      files.note(
          file.say(
              "rounding to "
                  + fractionBits
                  + " bits after the point changes its values by "
                  + Math.round(100 * Math.sqrt(errors / squares))
                  + " %. Scale them up, or see --fraction-bits."));
    }
    return wholes;
  }

  public int frameCount() {
    return frames.size();
  }

  public int frameSteps() {
    return frameSteps;
  }

  /** Returns whether a frame's whole effect comes in its first step. */
  public boolean sendsChanges() {
    return route == Route.CHANGES;
  }

  @Override
  public void before(Engine engine) {
    long frame = frames.size() == 1 && route != Route.CHANGES ? 0 : engine.step() / frameSteps;
    NeuronGroup group = engine.group(population);
    if (route == Route.BIASES) {
      int due = (int) Math.min(frame, frames.size() - 1L);
      if (due != shown) {
        group.setBiases(frames.get(due));
        shown = due;
      }
    } else if (frame < frames.size()
        && (route != Route.CHANGES || engine.step() % frameSteps == 0)) {
      int[] values = frames.get((int) frame);
      for (int neuron = 0; neuron < values.length; neuron++) {
        if (values[neuron] != 0 && route == Route.SPIKES) {
          group.feed(neuron);
        } else if (values[neuron] != 0) {
          group.feed(neuron, values[neuron]);
        }
      }
    }
  }

  @Override
  public long merged() {
    return 0;
  }

  /** Counts the values that are not 0, in the frames that start at or after a step. */
  @Override
  public long countFrom(long step) {
    return frames.stream()
        .skip((step + frameSteps - 1) / frameSteps)
        .flatMapToInt(Arrays::stream)
        .filter(value -> value != 0)
        .count();
  }

  @Override
  public long end() {
    return (long) frames.size() * frameSteps;
  }
}
