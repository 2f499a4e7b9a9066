package dev.picospike.formats.network;

import dev.picospike.fixedpoint.Decay;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.Node;
import dev.picospike.loihi.LifModel;
import dev.picospike.loihi.PeriodicReset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The leaky integrator: in Loihi's mantissas and ranges, or in plain state units. */
public abstract class LifFormat implements ModelFormat<LifModel> {
  static final int MAX_LOIHI_DELAY_STEPS = 63;
  private static final int MAX_LOIHI_REFRACTORY = 64;

  private final boolean mantissas;

  private LifFormat(boolean mantissas) {
    this.mantissas = mantissas;
  }

  /** In Loihi's mantissas and ranges. */
  public static final class Loihi extends LifFormat {
    public Loihi() {
      super(true);
    }

    @Override
    public String name() {
      return "loihi-lif";
    }

    @Override
    public WeightStyle weights() {
      return WeightStyle.LOIHI;
    }

    @Override
    public int maxDelaySteps() {
      return MAX_LOIHI_DELAY_STEPS;
    }
  }

  /** In plain state units. */
  public static final class Plain extends LifFormat {
    public Plain() {
      super(false);
    }

    @Override
    public String name() {
      return "lif";
    }
  }

  @Override
  public Class<LifModel> type() {
    return LifModel.class;
  }

  @Override
  public boolean describes(LifModel model) {
    return model.mantissas() == mantissas;
  }

  @Override
  public boolean takesRules() {
    return true;
  }

  @Override
  public List<String> keys() {
    return Stream.of(
            List.of("current_decay", "voltage_decay", "bias", "refractory", "initial_voltage"),
            ThresholdFormat.KEYS,
            List.of("reset_interval", "reset_offset"),
            mantissas
                ? List.of("bias_exponent")
                : List.of("refractory_loses_input", "always_update"))
        .flatMap(List::stream)
        .toList();
  }

  private int shift() {
    return mantissas ? LifModel.MANTISSA_SHIFT : 0;
  }

  @Override
  public LifModel read(Fields fields, int size) {
    int[] biases =
        mantissas
            ? fields.wholes("bias", size, -LifModel.MAX_BIAS - 1, LifModel.MAX_BIAS, 0)
            : fields.wholes("bias", size, -LifModel.MAX_STATE, LifModel.MAX_STATE, 0);
    int[] exponents = fields.wholes("bias_exponent", size, 0, LifModel.MAX_BIAS_EXPONENT, 0);
    Arrays.setAll(biases, neuron -> biases[neuron] << exponents[neuron]);
    return new LifModel(
        mantissas,
        fields.wholes("current_decay", size, 0, Decay.ONE),
        fields.wholes("voltage_decay", size, 0, Decay.ONE),
        biases,
        fields.wholes(
            "refractory", size, 1, mantissas ? MAX_LOIHI_REFRACTORY : Integer.MAX_VALUE, 1),
        fields.flag("refractory_loses_input", false),
        ThresholdFormat.forward(shift()).read(fields, size),
        ThresholdFormat.reverse(shift()).read(fields, size),
        fields.wholes("initial_voltage", size, -LifModel.MAX_STATE, LifModel.MAX_STATE, 0),
        fields.flags("always_update", size, false),
        null,
        periodicReset(fields));
  }

  @Override
  public @Nullable LifModel readWithFractions(Node population, String what, int size) {
    return RealParameters.read(this, population, what, size);
  }

  private static PeriodicReset periodicReset(Fields fields) {
    if (!fields.has("reset_interval")) {
      fields.refuse("there is no reset_interval", "reset_offset");
      return PeriodicReset.NEVER;
    }
    int interval = fields.whole("reset_interval", 1, Integer.MAX_VALUE);
    return new PeriodicReset(interval, fields.whole("reset_offset", 0, interval - 1, 0));
  }

  @Override
  public void write(LifModel lif, Node.Mapping population) {
    PerNeuron.put(population, "current_decay", Arrays.stream(lif.currentDecays()), "");
    PerNeuron.put(population, "voltage_decay", Arrays.stream(lif.voltageDecays()), "");
    ThresholdFormat.forward(shift()).write(lif.threshold(), population);
    ThresholdFormat.reverse(shift()).write(lif.reverse(), population);
    PerNeuron.put(
        population, "bias", Arrays.stream(lif.biases()).map(bias -> bias >> exponentOf(bias)), "0");
    PerNeuron.put(
        population, "bias_exponent", Arrays.stream(lif.biases()).map(this::exponentOf), "0");
    PerNeuron.put(population, "refractory", Arrays.stream(lif.refractory()), "1");
    PerNeuron.put(population, "initial_voltage", Arrays.stream(lif.initialVoltages()), "0");
    PerNeuron.put(
        population, "always_update", lif.biases().length, lif.alwaysUpdated()::get, "false");
    if (!lif.periodicReset().equals(PeriodicReset.NEVER)) {
      population
          .put("reset_interval", lif.periodicReset().intervalSteps())
          .put("reset_offset", lif.periodicReset().offsetSteps());
    }
    if (lif.losesInput()) {
      population.put("refractory_loses_input", true);
    }
  }

  private int exponentOf(int bias) {
    return mantissas
        ? Math.max(
            0,
            Integer.numberOfLeadingZeros(LifModel.MAX_BIAS)
                - Integer.numberOfLeadingZeros(bias < 0 ? ~bias : bias))
        : 0;
  }
}
