import dev.picospike.spi.NeuronType;
import java.util.List;

/**
 * Izhikevich's neuron (2003) at a step of 1 ms, in whole numbers. Voltages are in 1/256 mV above a
 * rest of -70 mV, where v' = 0.04 v^2 - 0.6 v - u + I and u' = a (0.2 v - u).
 */
public final class Izhikevich implements NeuronType {
  private static final int MILLIVOLT = 256;
  private static final int PEAK = 100 * MILLIVOLT;

  @Override
  public String name() {
    return "izhikevich";
  }

  /** The recovery rate a is in 1/1024. The others are in 1/256 mV. */
  @Override
  public List<String> parameters() {
    return List.of("recovery_rate", "reset", "recovery_step", "bias");
  }

  @Override
  public List<String> states() {
    return List.of("v", "u");
  }

  @Override
  public boolean update(long[] state, long[] parameters, long input, long step) {
    long v = state[0];
    long u = state[1];
    v += v * v / (25 * MILLIVOLT) - 3 * v / 5 - u + parameters[3] + input;
    boolean fires = v >= PEAK;
    if (fires) {
      v = parameters[1];
      u += parameters[2];
    }
    state[0] = v;
    state[1] = u + parameters[0] * (v / 5 - u) / 1024;
    return fires;
  }
}
