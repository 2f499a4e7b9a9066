package dev.picospike.formats.events;

import dev.picospike.core.InputException;
import dev.picospike.core.Names;
import dev.picospike.core.input.InputModel;
import dev.picospike.core.machine.SpikeTrain;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Shape;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.function.Consumer;

/** Gives an event its step, and its neuron {@code [polarity][y][x]} in a network's input. */
final class Binning {
  private static final int UNSEEN = -1;

  /** The index of the population that takes the events. */
  final int population;

  final Population input;

  private final SelectedEvents events;
  private final BigDecimal binNanos;

  /** The bin, if it is a whole number of nanoseconds as nearly all are, and otherwise 0. */
  private final long wholeBinNanos;

  private final Shape shape;

  /** Whether the input is one list of channels, which has no place for a polarity. */
  private final boolean ignoresPolarity;

  private int onlyPolarity = UNSEEN;

  Binning(
      SelectedEvents events, NetworkSpec network, BigDecimal binSeconds, Consumer<String> notes) {
    this.events = events;
    binNanos = binSeconds.movePointRight(9);
    wholeBinNanos = binNanos.stripTrailingZeros().scale() <= 0 ? binNanos.longValueExact() : 0;
    int[] inputs =
        network.populationsWhere(model -> model instanceof InputModel fed && !fed.generates());
    if (inputs.length != 1) {
      throw network
          .origin()
          .error(
              "a recording needs exactly one input population with no generator, and the network"
                  + " has "
                  + inputs.length
                  + ".",
              "Give it one, with shape: [2, height, width].");
    }
    population = inputs[0];
    input = network.populations().get(population);
    Shape given = input.shape();
    ignoresPolarity =
        events.recording.sensor().equals(Recording.Sensor.LINE)
            && (given == null || given.channels() != 2);
    shape = ignoresPolarity ? new Shape(1, 1, input.size()) : given != null ? given : guess(notes);
  }

  /** An input with no shape is the sensor if their sizes agree, and otherwise a square. */
  private Shape guess(Consumer<String> notes) {
    int channels = events.selection.mergePolarities() ? 1 : 2;
    Shape sensor = new Shape(channels, events.sensor().height(), events.sensor().width());
    int side = (int) Math.round(Math.sqrt((double) input.size() / channels));
    Shape guess = sensor.size() == input.size() ? sensor : new Shape(channels, side, side);
    if (guess.size() != input.size()) {
      throw input
          .origin()
          .error(
              "input '" + input.name() + "' has no shape, so events cannot be placed on it.",
              "Give it shape: [" + channels + ", height, width].");
    }
    notes.accept(
        input
            .origin()
            .say(
                "input '"
                    + input.name()
                    + "' has no shape, and is taken to be a sensor of "
                    + guess
                    + "."));
    return guess;
  }

  long stepOf(EventReader event) {
    long time = event.nanoseconds() - events.startNanos;
    long step =
        wholeBinNanos > 0
            ? time / wholeBinNanos
            : BigDecimal.valueOf(time)
                .divide(binNanos, 0, RoundingMode.FLOOR)
                .min(BigDecimal.valueOf(Long.MAX_VALUE))
                .longValue();
    if (step > SpikeTrain.MAX_STEP) {
      throw event
          .origin()
          .error(
              "an event at " + SelectedEvents.seconds(time) + " lies past any step.",
              "Start the clock with --clock first-event, or widen --bin.");
    }
    return step;
  }

  int neuronOf(EventReader event) {
    if (onlyPolarity == UNSEEN) {
      onlyPolarity = event.polarity();
    }
    int channel = ignoresPolarity ? event.polarity() ^ onlyPolarity : event.polarity();
    if (event.x() >= shape.width() || event.y() >= shape.height() || channel >= shape.channels()) {
      throw outside(event, channel);
    }
    return channel * shape.plane() + event.y() * shape.width() + event.x();
  }

  private InputException outside(EventReader event, int channel) {
    return event
        .origin()
        .error(
            "event "
                + Names.count(event.number())
                + " (x "
                + event.x()
                + ", y "
                + event.y()
                + ", polarity "
                + event.polarity()
                + ") lies outside the sensor "
                + shape
                + " of '"
                + input.name()
                + "'.",
            channel >= shape.channels()
                ? "Give the input two channels, or use --polarity merge."
                : (events.sensor().isKnown()
                        ? "The events span " + events.sensor() + " pixels. "
                        : "")
                    + "Fit them to the input with --crop or --downsample.");
  }
}
