package dev.picospike.formats.network;

import java.util.Map;

/** One neuron of Loihi 2's models, written from their rules in plain Java, to compare with. */
final class PlainLoihi2Neuron {
  private static final long MAX = (1 << 23) - 1;

  private final String model;
  private final Map<String, String> fields;

  /** What current.csv and voltage.csv record. */
  long current;

  long voltage;

  private long rise;
  private long hold;
  private long activation;
  private long error;

  PlainLoihi2Neuron(String model, Map<String, String> fields) {
    this.model = model;
    this.fields = fields;
  }

  /** Returns whether its states have the 24 bits within which the rules say what happens. */
  boolean isWithinTheRules() {
    return Math.abs(current) <= MAX + 1
        && Math.abs(voltage) <= MAX
        && Math.abs(activation) <= MAX
        && Math.abs(error) <= MAX;
  }

  /** Returns the value that it sends, or 0. */
  long step(long step, long input, long imaginaryInput) {
    return switch (model) {
      case "loihi-lif" -> lif(step, input);
      case "ternary-lif" -> ternary(input);
      case "adaptive-lif" -> adaptive(input);
      case "resonate-fire" -> resonate(input, imaginaryInput);
      case "delta" -> {
        current = scale() * input;
        yield sendChange(current);
      }
      case "sigma-delta" -> {
        current += input;
        long biased = current + scale() * field("bias");
        yield sendChange(is("activation", "relu") ? Math.max(0, biased) : biased);
      }
      case "sigma" -> {
        current += input;
        yield current;
      }
      default ->
          (is("activation", "relu") ? input : Math.abs(input)) > field("threshold") ? input : 0;
    };
  }

  private void integrate(long input) {
    current = Math.floorMod(decay(current, "current_decay") + 64 * input + MAX, 1L << 24) - MAX;
    voltage =
        clamp(
            decay(voltage, "voltage_decay") + current + (field("bias") << field("bias_exponent")));
  }

  private long lif(long step, long input) {
    if (fields.containsKey("reset_interval")
        && step % field("reset_interval") == field("reset_offset")) {
      current = 0;
      voltage = 0;
    }
    integrate(input);
    boolean fires = voltage > 64 * field("threshold");
    voltage = fires ? 0 : voltage;
    return fires ? 1 : 0;
  }

  private long ternary(long input) {
    integrate(input);
    long sent =
        voltage > 64 * field("threshold") ? 1 : voltage < 64 * field("reverse_threshold") ? -1 : 0;
    voltage = sent == 0 ? voltage : 0;
    return sent;
  }

  private long adaptive(long input) {
    integrate(input);
    rise = decay(rise, "threshold_decay");
    hold = decay(hold, "refractory_decay");
    long threshold = 64 * field("threshold") + rise;
    if (voltage - hold < threshold) {
      return 0;
    }
    hold += 2 * threshold;
    rise += 64 * field("threshold_step");
    return 1;
  }

  private long resonate(long realInput, long imaginaryInput) {
    long re = voltage;
    long im = current;
    long cos = field("cos_decay");
    long sin = field("sin_decay");
    voltage = clamp(cos * re / 4096 - sin * im / 4096 + scale() * realInput);
    current = clamp(sin * re / 4096 + cos * im / 4096 + scale() * imaginaryInput);
    long threshold = scale() * field("threshold");
    if (is("firing", "phase")) {
      return voltage >= threshold && current >= 0 && im < 0 ? 1 : 0;
    }
    if (current < threshold) {
      return 0;
    }
    voltage = 0;
    current = threshold - 1;
    return 1;
  }

  private long sendChange(long now) {
    long change = now - activation + voltage;
    activation = now;
    boolean cumulative = is("cumulative_error", "true");
    error += cumulative ? change : 0;
    long sent = Math.abs(cumulative ? error : change) >= scale() * field("threshold") ? change : 0;
    error = sent == 0 ? error : 0;
    if (fields.containsKey("limit_bits")) {
      long half = 1L << (field("limit_bits") - 1);
      sent = Math.max(-half * scale(), Math.min((half - 1) * scale(), sent));
    }
    voltage = change - sent;
    return sent >> field("state_exponent");
  }

  private long scale() {
    return 1L << (field("spike_exponent") + field("state_exponent"));
  }

  private long decay(long value, String key) {
    return value * (4096 - field(key)) / 4096;
  }

  private static long clamp(long value) {
    return Math.max(-MAX, Math.min(MAX, value));
  }

  private long field(String key) {
    return Long.parseLong(fields.getOrDefault(key, "0"));
  }

  private boolean is(String key, String word) {
    return word.equals(fields.get(key));
  }
}
