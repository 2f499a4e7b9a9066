package dev.picospike.formats.sanafe;

import dev.picospike.core.Numbers;
import dev.picospike.fixedpoint.Decay;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.loihi.LifModel;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Turns SANA-FE's real numbers into the chip's integers, and keeps the worst rounding of each
 * attribute.
 */
final class StateUnits {
  private static final int PER_UNIT = 1 << LifModel.MANTISSA_SHIFT;
  private static final double LARGEST = LifModel.MAX_STATE >> LifModel.MANTISSA_SHIFT;

  /** Files write 4095/4096 with a few digits too few, which is no rounding worth a word. */
  private static final double NEGLIGIBLE = 1e-9;

  private final Map<String, Loss> losses = new LinkedHashMap<>();

  private record Loss(Node node, double used, double error) {}

  int state(Node node, String what) {
    return round(node, what, node.real(what, -LARGEST, LARGEST), PER_UNIT);
  }

  /** SANA-FE writes what is kept, and Loihi what is lost. */
  int decay(Node node, String what) {
    return Decay.ONE - round(node, what, node.real(what, 0, 1), Decay.ONE);
  }

  private int round(Node node, String what, double value, int scale) {
    int rounded = (int) Math.rint(value * scale);
    double error = Math.abs((double) rounded / scale - value);
    if (error > NEGLIGIBLE) {
      losses.merge(
          what,
          new Loss(node, (double) rounded / scale, error),
          (earlier, later) -> later.error() > earlier.error() ? later : earlier);
    }
    return rounded;
  }

  void report(InputFiles files) {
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
