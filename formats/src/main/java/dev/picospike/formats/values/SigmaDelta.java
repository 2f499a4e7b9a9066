package dev.picospike.formats.values;

import dev.picospike.core.network.NeuronModel;
import dev.picospike.core.program.ProgramModel;
import java.util.List;

/** Which built-in models speak in changes of a value, and not in the value itself. */
public final class SigmaDelta {
  private SigmaDelta() {}

  static boolean sumsChanges(NeuronModel model) {
    return isOneOf(model, "sigma", "sigma-delta");
  }

  public static boolean sendsChanges(NeuronModel model) {
    return isOneOf(model, "delta", "sigma-delta");
  }

  private static boolean isOneOf(NeuronModel model, String... names) {
    return model instanceof ProgramModel own
        && List.of(names).contains(own.program().declaration().name());
  }
}
