package dev.picospike.formats.network;

import dev.picospike.core.Names;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.Node;
import dev.picospike.loihi.LifModel;
import dev.picospike.loihi.ResetMode;
import dev.picospike.loihi.decimal.DecimalModel;
import dev.picospike.loihi.decimal.Decimals;
import dev.picospike.loihi.decimal.Dendrite;
import dev.picospike.loihi.decimal.Noise;
import dev.picospike.loihi.decimal.Soma;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Neurons with decimal values, dendritic taps and noise. */
public final class DecimalFormat implements ModelFormat<DecimalModel> {
  private static final double MAX = LifModel.MAX_STATE;
  private static final String NEVER = "never";

  @Override
  public String name() {
    return "decimal";
  }

  @Override
  public Class<DecimalModel> type() {
    return DecimalModel.class;
  }

  @Override
  public WeightStyle weights() {
    return WeightStyle.DECIMAL;
  }

  @Override
  public List<String> keys() {
    return Stream.of(
            List.of(
                "soma",
                "bias",
                "voltage_keep",
                "current_keep",
                "leak",
                "adds_leak",
                "refractory",
                "initial_voltage",
                "updates"),
            ThresholdFormat.KEYS,
            List.of("tap_keeps", "tap_couplings", "tap_output"),
            List.of(
                "noise", "threshold_noise_mask", "noise_sequence", "noise_start", "noise_stride"))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public DecimalModel read(Fields fields, int size) {
    return new DecimalModel(somas(fields, size), dendrites(fields, size), noises(fields, size));
  }

  private static List<Soma> somas(Fields fields, int size) {
    List<Soma.Kind> kinds = choices(fields, "soma", size, Soma.Kind.LEAKY);
    if (!kinds.contains(Soma.Kind.LEAKY)) {
      fields.refuse("a truenorth soma leaks by an amount", "voltage_keep");
    }
    if (!kinds.contains(Soma.Kind.TRUENORTH)) {
      fields.refuse("a leaky soma decays by voltage_keep", "leak", "adds_leak");
    }
    if (!fields.has("reverse_reset_mode")) {
      fields.refuse("there is no reverse_reset_mode", "reverse_threshold", "reverse_reset");
    }
    fields.node("threshold");
    double[] biases = fields.reals("bias", size, -MAX, MAX, 0);
    double[] voltageKeeps =
        fields.reals("voltage_keep", size, -Decimals.MAX_FACTOR, Decimals.MAX_FACTOR, 1);
    double[] currentKeeps =
        fields.reals("current_keep", size, -Decimals.MAX_FACTOR, Decimals.MAX_FACTOR, 0);
    double[] leaks = fields.reals("leak", size, -MAX, MAX, 0);
    BitSet addsLeak = fields.flags("adds_leak", size, false);
    int[] refractory = fields.wholes("refractory", size, 1, Integer.MAX_VALUE, 1);
    double[] initial = fields.reals("initial_voltage", size, -MAX, MAX, 0);
    IntFunction<Soma.Level> thresholds = levels(fields, size, "", ResetMode.HARD);
    IntFunction<Soma.Level> reverses = levels(fields, size, "reverse_", ResetMode.NONE);
    List<Soma.Updates> updates = choices(fields, "updates", size, Soma.Updates.WHEN_ACTIVE);
    return IntStream.range(0, size)
        .mapToObj(
            neuron ->
                new Soma(
                    kinds.get(neuron),
                    biases[neuron],
                    voltageKeeps[neuron],
                    currentKeeps[neuron],
                    leaks[neuron],
                    addsLeak.get(neuron),
                    refractory[neuron],
                    initial[neuron],
                    thresholds.apply(neuron),
                    reverses.apply(neuron),
                    updates.get(neuron)))
        .toList();
  }

  private static IntFunction<Soma.Level> levels(
      Fields fields, int size, String prefix, ResetMode fallback) {
    List<Double> voltages =
        fields.each(
            prefix + "threshold",
            size,
            (node, what) ->
                prefix.isEmpty() && node.text(what).equals(NEVER)
                    ? Double.POSITIVE_INFINITY
                    : node.real(what, -MAX, MAX),
            0.0);
    List<ResetMode> modes = choices(fields, prefix + "reset_mode", size, fallback);
    double[] resets = fields.reals(prefix + "reset", size, -MAX, MAX, 0);
    return neuron -> new Soma.Level(voltages.get(neuron), modes.get(neuron), resets[neuron]);
  }

  private static List<Dendrite> dendrites(Fields fields, int size) {
    if (!fields.has("tap_keeps")) {
      fields.refuse("there are no tap_keeps", "tap_couplings", "tap_output");
      return Collections.nCopies(size, Dendrite.PLAIN);
    }
    List<double[]> keeps = lists(fields, "tap_keeps", size, Decimals.MAX_FACTOR);
    List<double[]> couplings = lists(fields, "tap_couplings", size, Decimals.MAX_FACTOR);
    List<Dendrite.Output> outputs = choices(fields, "tap_output", size, Dendrite.Output.EVERY_STEP);
    for (int neuron = 0; neuron < size; neuron++) {
      int taps = keeps.get(neuron).length;
      if (taps > Dendrite.MAX_TAPS || couplings.get(neuron).length != Math.max(0, taps - 1)) {
        throw fields
            .node("tap_keeps")
            .origin()
            .error(
                "%s has %s values, and tap_couplings has %s."
                    .formatted(fields.describe("tap_keeps"), taps, couplings.get(neuron).length),
                "Give up to "
                    + Dendrite.MAX_TAPS
                    + " taps, and one coupling between each tap and the next.");
      }
    }
    return IntStream.range(0, size)
        .mapToObj(
            neuron -> new Dendrite(keeps.get(neuron), couplings.get(neuron), outputs.get(neuron)))
        .toList();
  }

  private static List<Noise> noises(Fields fields, int size) {
    if (!fields.has("noise_sequence")) {
      fields.refuse("there is no noise_sequence", "noise_start", "noise_stride");
    }
    double[] amplitudes = fields.reals("noise", size, 0, MAX, 0);
    int[] masks = fields.wholes("threshold_noise_mask", size, 0, LifModel.MAX_STATE, 0);
    List<double[]> sequences = lists(fields, "noise_sequence", size, MAX);
    // Unless the file says otherwise, the neurons take turns at the sequence.
    int[] starts =
        fields.has("noise_start")
            ? fields.wholes("noise_start", size, 0, Integer.MAX_VALUE)
            : IntStream.range(0, size).toArray();
    int[] strides = fields.wholes("noise_stride", size, 0, Integer.MAX_VALUE, size);
    return IntStream.range(0, size)
        .mapToObj(
            neuron ->
                new Noise(
                    amplitudes[neuron],
                    masks[neuron],
                    sequences.get(neuron),
                    starts[neuron],
                    sequences.get(neuron).length == 0 ? 0 : strides[neuron]))
        .toList();
  }

  private static <E extends Enum<E>> List<E> choices(
      Fields fields, String key, int size, E fallback) {
    return fields.each(
        key, size, (node, what) -> node.choice(what, fallback.getDeclaringClass()), fallback);
  }

  /** Reads one list of numbers for all neurons, or a list with one for each. */
  private static List<double[]> lists(Fields fields, String key, int size, double max) {
    Function<List<Node>, double[]> numbers =
        items ->
            items.stream()
                .mapToDouble(item -> item.real(fields.describe(key), -max, max))
                .toArray();
    List<Node> items = fields.items(key);
    return items.isEmpty() || items.get(0) instanceof Node.Scalar
        ? Collections.nCopies(size, numbers.apply(items))
        : fields.each(key, size, (node, what) -> numbers.apply(node.items(what)), new double[0]);
  }

  @Override
  public void write(DecimalModel model, Node.Mapping population) {
    List<Soma> somas = model.somas();
    putChoices(population, "soma", somas.stream().map(Soma::kind), Soma.Kind.LEAKY);
    putLevels(population, "", somas.stream().map(Soma::threshold).toList(), ResetMode.HARD);
    putLevels(population, "reverse_", somas.stream().map(Soma::reverse).toList(), ResetMode.NONE);
    put(population, "bias", somas, Soma::bias, "0");
    put(population, "voltage_keep", somas, Soma::voltageKeep, "1");
    put(population, "current_keep", somas, Soma::currentKeep, "0");
    put(population, "leak", somas, Soma::leak, "0");
    PerNeuron.put(
        population, "adds_leak", somas.size(), neuron -> somas.get(neuron).addsLeak(), "false");
    put(population, "refractory", somas, Soma::refractory, "1");
    put(population, "initial_voltage", somas, Soma::initialVoltage, "0");
    putChoices(population, "updates", somas.stream().map(Soma::updates), Soma.Updates.WHEN_ACTIVE);
    putLists(population, "tap_keeps", model.dendrites().stream().map(Dendrite::keeps).toList());
    if (population.entries().containsKey("tap_keeps")) {
      putLists(
          population,
          "tap_couplings",
          model.dendrites().stream().map(Dendrite::couplings).toList());
      putChoices(
          population,
          "tap_output",
          model.dendrites().stream().map(Dendrite::output),
          Dendrite.Output.EVERY_STEP);
    }
    put(population, "noise", model.noises(), Noise::amplitude, "0");
    put(population, "threshold_noise_mask", model.noises(), Noise::thresholdMask, "0");
    // A neuron that reads no sequence takes any, which lets the file hold just one.
    model.noises().stream()
        .filter(noise -> noise.stride() > 0)
        .findFirst()
        .ifPresent(
            reader -> {
              putLists(
                  population,
                  "noise_sequence",
                  model.noises().stream()
                      .map(noise -> (noise.stride() > 0 ? noise : reader).sequence())
                      .toList());
              put(population, "noise_start", model.noises(), Noise::start, "");
              put(population, "noise_stride", model.noises(), Noise::stride, "");
            });
  }

  private static void putLevels(
      Node.Mapping population, String prefix, List<Soma.Level> levels, ResetMode fallback) {
    putChoices(population, prefix + "reset_mode", levels.stream().map(Soma.Level::mode), fallback);
    if (prefix.isEmpty() || population.entries().containsKey(prefix + "reset_mode")) {
      PerNeuron.put(
          population,
          prefix + "threshold",
          levels.stream()
              .map(
                  level ->
                      Double.isInfinite(level.voltage())
                          ? Node.of(NEVER)
                          : Node.of(level.voltage())),
          "");
      put(population, prefix + "reset", levels, Soma.Level::reset, "0");
    }
  }

  private static <T> void put(
      Node.Mapping population,
      String key,
      List<T> neurons,
      ToDoubleFunction<T> value,
      String fallback) {
    PerNeuron.put(
        population,
        key,
        neurons.stream().map(neuron -> Node.of(value.applyAsDouble(neuron))),
        fallback);
  }

  private static <E extends Enum<E>> void putChoices(
      Node.Mapping population, String key, Stream<E> values, E fallback) {
    PerNeuron.put(
        population, key, values.map(value -> Node.of(Names.of(value))), Names.of(fallback));
  }

  private static void putLists(Node.Mapping population, String key, List<double[]> lists) {
    if (!lists.stream().allMatch(list -> Arrays.equals(list, lists.get(0)))) {
      population.put(key, Node.list(lists.stream().map(Node::list)));
    } else if (lists.get(0).length > 0) {
      population.put(key, Node.list(lists.get(0)));
    }
  }
}
