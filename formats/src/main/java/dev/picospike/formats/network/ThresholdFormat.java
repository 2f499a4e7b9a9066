package dev.picospike.formats.network;

import dev.picospike.core.Names;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.Node;
import dev.picospike.loihi.LifModel;
import dev.picospike.loihi.ResetMode;
import dev.picospike.loihi.Threshold;
import java.util.Arrays;
import java.util.List;

/**
 * The keys of a threshold and its reset.
 *
 * @param prefix "" or "reverse_"
 * @param shift from the file's units to state units
 */
record ThresholdFormat(String prefix, ResetMode defaultMode, int shift) {
  static final List<String> KEYS =
      List.of(
          "threshold",
          "reset_mode",
          "reset",
          "reverse_threshold",
          "reverse_reset_mode",
          "reverse_reset");

  static ThresholdFormat forward(int shift) {
    return new ThresholdFormat("", ResetMode.HARD, shift);
  }

  static ThresholdFormat reverse(int shift) {
    return new ThresholdFormat("reverse_", ResetMode.NONE, shift);
  }

  Threshold read(Fields fields, int size) {
    int max = shift == 0 ? LifModel.MAX_STATE : LifModel.MAX_THRESHOLD;
    boolean forward = prefix.isEmpty();
    if (!forward && !fields.has("reverse_reset_mode")) {
      fields.refuse("there is no reverse_reset_mode", "reverse_threshold", "reverse_reset");
    }
    if (forward) {
      fields.node("threshold");
    }
    int min = forward && shift > 0 ? 0 : -max;
    int[] levels =
        fields
            .each(
                prefix + "threshold",
                size,
                (node, what) ->
                    forward && node.text(what).equals("never")
                        ? LifModel.NEVER
                        : node.whole(what, min, max) << shift,
                0)
            .stream()
            .mapToInt(Integer::intValue)
            .toArray();
    ResetMode[] modes =
        fields
            .each(
                prefix + "reset_mode",
                size,
                (node, what) -> node.choice(what, ResetMode.class),
                defaultMode)
            .toArray(ResetMode[]::new);
    return new Threshold(
        levels,
        modes,
        Arrays.stream(fields.wholes(prefix + "reset", size, -max, max, 0))
            .map(reset -> reset << shift)
            .toArray());
  }

  void write(Threshold threshold, Node.Mapping population) {
    PerNeuron.put(
        population,
        prefix + "reset_mode",
        Arrays.stream(threshold.modes()).map(mode -> Node.of(Names.of(mode))),
        Names.of(defaultMode));
    if (prefix.isEmpty() || population.entries().containsKey(prefix + "reset_mode")) {
      PerNeuron.put(
          population,
          prefix + "threshold",
          Arrays.stream(threshold.levels())
              .mapToObj(
                  level ->
                      level == LifModel.NEVER ? Node.of("never") : Node.of((long) level >> shift)),
          "");
      PerNeuron.put(
          population,
          prefix + "reset",
          Arrays.stream(threshold.resets()).map(reset -> reset >> shift),
          "0");
    }
  }
}
