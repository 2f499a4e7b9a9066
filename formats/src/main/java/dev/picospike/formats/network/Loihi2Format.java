package dev.picospike.formats.network;

import dev.picospike.core.Origin;
import dev.picospike.core.program.Program;
import dev.picospike.core.program.ProgramModel;
import dev.picospike.fixedpoint.Decay;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.Node;
import dev.picospike.formats.text.Yaml;
import dev.picospike.loihi.LifModel;
import dev.picospike.loihi.Loihi2Programs;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Loihi 2's models. Each is a program, in the file of its name among {@link Loihi2Programs}. This
 * gives their parameters the ranges and defaults that the chip has.
 */
public abstract class Loihi2Format implements ModelFormat<ProgramModel> {
  private static final int MAX_WORD = (1 << 23) - 1;
  private static final ParameterKey CURRENT_DECAY = decay("current_decay");
  private static final ParameterKey VOLTAGE_DECAY = decay("voltage_decay");
  private static final ParameterKey LIF_THRESHOLD =
      ParameterKey.required("threshold", 0, LifModel.MAX_THRESHOLD);
  private static final ParameterKey LIF_BIAS =
      ParameterKey.optional("bias", -LifModel.MAX_BIAS - 1, LifModel.MAX_BIAS);
  private static final ParameterKey BIAS_EXPONENT =
      ParameterKey.optional("bias_exponent", 0, LifModel.MAX_BIAS_EXPONENT);
  private static final ParameterKey THRESHOLD = ParameterKey.required("threshold", 0, MAX_WORD);
  private static final ParameterKey BIAS = ParameterKey.optional("bias", -MAX_WORD - 1, MAX_WORD);
  private static final ParameterKey SPIKE_EXPONENT = ParameterKey.shared("spike_exponent", 0, 7);
  private static final ParameterKey STATE_EXPONENT = ParameterKey.shared("state_exponent", 0, 7);
  private static final ParameterKey CUMULATIVE_ERROR = ParameterKey.flag("cumulative_error");
  private static final ParameterKey LIMIT_BITS = ParameterKey.shared("limit_bits", 2, 16);

  private final String name;

  /** In the order of the program's parameters. */
  private final List<ParameterKey> keys;

  private @Nullable Program program;

  private Loihi2Format(String name, ParameterKey... keys) {
    this.name = name;
    this.keys = List.of(keys);
  }

  /** A leaky integrator that sends +1 or -1. */
  public static final class Ternary extends Loihi2Format {
    public Ternary() {
      super(
          "ternary-lif",
          CURRENT_DECAY,
          VOLTAGE_DECAY,
          LIF_THRESHOLD,
          LIF_BIAS,
          BIAS_EXPONENT,
          ParameterKey.required("reverse_threshold", -LifModel.MAX_THRESHOLD, 0));
    }
  }

  /** A leaky integrator whose threshold rises with each spike. */
  public static final class Adaptive extends Loihi2Format {
    public Adaptive() {
      super(
          "adaptive-lif",
          CURRENT_DECAY,
          VOLTAGE_DECAY,
          LIF_THRESHOLD,
          LIF_BIAS,
          BIAS_EXPONENT,
          ParameterKey.required("threshold_step", 0, LifModel.MAX_THRESHOLD),
          decay("threshold_decay"),
          decay("refractory_decay"));
    }
  }

  /** A damped oscillator. */
  public static final class Resonate extends Loihi2Format {
    public Resonate() {
      super(
          "resonate-fire",
          ParameterKey.required("cos_decay", -Decay.ONE, Decay.ONE),
          ParameterKey.required("sin_decay", -Decay.ONE, Decay.ONE),
          THRESHOLD,
          STATE_EXPONENT,
          ParameterKey.choice("firing", "phase", "phase", "izhikevich"));
    }
  }

  /** Sends the changes of its input. */
  public static final class Delta extends Loihi2Format {
    public Delta() {
      super("delta", THRESHOLD, SPIKE_EXPONENT, STATE_EXPONENT, CUMULATIVE_ERROR, LIMIT_BITS);
    }
  }

  /** Sums changes, and sends the changes of its activation. */
  public static final class SigmaDelta extends Loihi2Format {
    public SigmaDelta() {
      super(
          "sigma-delta",
          THRESHOLD,
          SPIKE_EXPONENT,
          STATE_EXPONENT,
          CUMULATIVE_ERROR,
          BIAS,
          ParameterKey.choice("activation", "relu", "unit", "relu"));
    }
  }

  /** Turns changes back into a signal. */
  public static final class Sigma extends Loihi2Format {
    public Sigma() {
      super("sigma");
    }
  }

  /** Passes an input that is past its threshold. */
  public static final class GradedThreshold extends Loihi2Format {
    public GradedThreshold() {
      super(
          "graded-threshold", THRESHOLD, ParameterKey.choice("activation", "unit", "unit", "relu"));
    }
  }

  private static ParameterKey decay(String name) {
    return ParameterKey.required(name, 0, Decay.ONE);
  }

  /** Parses at first use, so that a network without this model does not wait for it. */
  private synchronized Program program() {
    if (program == null) {
      Node file = Yaml.parse(Loihi2Programs.text(name), Origin.of("the built-in model " + name));
      program = ProgramFormat.readProgram(file);
      if (!program.declaration().parameters().equals(keys())) {
        throw new IllegalStateException(
            "the keys of " + name + " are not its program's parameters");
      }
    }
    return program;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Class<ProgramModel> type() {
    return ProgramModel.class;
  }

  @Override
  public boolean describes(ProgramModel model) {
    return model.program().declaration().name().equals(name);
  }

  @Override
  public List<String> keys() {
    return keys.stream().map(ParameterKey::name).toList();
  }

  @Override
  public WeightStyle weights() {
    return WeightStyle.LOIHI;
  }

  @Override
  public int maxDelaySteps() {
    return LifFormat.MAX_LOIHI_DELAY_STEPS;
  }

  @Override
  public ProgramModel read(Fields fields, int size) {
    int[][] values = keys.stream().map(key -> key.read(fields, size)).toArray(int[][]::new);
    if (fields.has(LIMIT_BITS.name())
        && (valueOf(STATE_EXPONENT, values) > 0 || valueOf(CUMULATIVE_ERROR, values) > 0)) {
      fields.refuse(
          "it goes with neither a state_exponent nor cumulative_error", LIMIT_BITS.name());
    }
    int exponent = valueOf(SPIKE_EXPONENT, values) + valueOf(STATE_EXPONENT, values);
    for (ParameterKey scaled : List.of(THRESHOLD, BIAS)) {
      if (keys.contains(scaled)
          && Arrays.stream(values[keys.indexOf(scaled)])
              .anyMatch(value -> value > MAX_WORD >> exponent || value < ~MAX_WORD >> exponent)) {
        throw fields
            .node(scaled.name())
            .origin()
            .error(
                fields.describe(scaled.name())
                    + " does not fit 24 bits once it is scaled by 2^"
                    + exponent
                    + ".",
                "Keep it within " + (MAX_WORD >> exponent) + ", or lower the exponents.");
      }
    }
    return new ProgramModel(program(), values);
  }

  /** Returns the value of a shared key, or 0 if this model has no such key. */
  private int valueOf(ParameterKey key, int[][] values) {
    return keys.contains(key) ? values[keys.indexOf(key)][0] : 0;
  }

  @Override
  public void write(ProgramModel model, Node.Mapping population) {
    for (int i = 0; i < keys.size(); i++) {
      keys.get(i).write(model.parameters()[i], population);
    }
  }
}
