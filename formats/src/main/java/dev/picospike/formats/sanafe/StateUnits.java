package dev.picospike.formats.sanafe;

import dev.picospike.core.Numbers;
import dev.picospike.fixedpoint.Decay;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.loihi.LifModel;
import dev.picospike.loihi.decimal.Decimals;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Turns SANA-FE's numbers into state units, of which its 1 has 64. For a chip that keeps no
 * decimals it remembers the worst rounding of each attribute.
 */
final class StateUnits {
  private static final int PER_UNIT = 1 << LifModel.MANTISSA_SHIFT;
  private static final double LARGEST = LifModel.MAX_STATE >> LifModel.MANTISSA_SHIFT;

  /** Files write 4095/4096 with a few digits too few, which still means 4095/4096. */
  private static final double NEGLIGIBLE = 1e-9;

  private final Map<String, Loss> losses = new LinkedHashMap<>();

  private record Loss(Node node, double used, double error) {}

  double state(Node node, String what) {
    return noted(node, what, node.real(what, -LARGEST, LARGEST), PER_UNIT) * PER_UNIT;
  }

  /** Reads the share of a value that outlasts a step. */
  double keep(Node node, String what) {
    return noted(node, what, node.real(what, -Decimals.MAX_FACTOR, Decimals.MAX_FACTOR), Decay.ONE);
  }

  static boolean isWhole(double stateUnits) {
    return stateUnits == Math.rint(stateUnits);
  }

  /** Returns whether a share is a whole number of 4096ths. */
  static boolean isWholeDecay(double keep) {
    return Math.abs(Math.rint(keep * Decay.ONE) / Decay.ONE - keep) <= NEGLIGIBLE;
  }

  private double noted(Node node, String what, double value, int scale) {
    double rounded = Math.rint(value * scale) / scale;
    double error = Math.abs(rounded - value);
    Loss worst = error > NEGLIGIBLE ? losses.get(what) : null;
    if (error > NEGLIGIBLE && (worst == null || error > worst.error())) {
      losses.put(what, new Loss(node, rounded, error));
    }
    return value;
  }

  void warnOfRounding(InputFiles files) {
    losses.forEach(
        (what, loss) ->
            files.note(
                loss.node()
                    .origin()
                    .say(
                        what
                            + " "
                            + loss.node().text(what)
                            + " has no exact integer form and is rounded to "
                            + Numbers.plain(loss.used())
                            + ": a rounding error of "
                            + Numbers.rounded(loss.error(), 3)
                            + ", the largest of any "
                            + what
                            + ".")));
  }
}
