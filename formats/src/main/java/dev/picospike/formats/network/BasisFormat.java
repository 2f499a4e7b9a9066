package dev.picospike.formats.network;

import dev.picospike.core.Limits;
import dev.picospike.core.glm.Basis;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.Node;
import java.util.List;
import java.util.stream.IntStream;

/** The kernels of probabilistic neurons: one, or a list whose filters are joined. */
final class BasisFormat {
  private static final int MAX_DURATION = 1024;
  private static final int MAX_FILTERS = 256;
  private static final double MAX_TAU = 1e15;
  private static final double MIN_TAU = 1e-3;

  private enum Type {
    DELAYS,
    EXPONENTIAL,
    REFRACTORY,
    INTEGRATOR,
    DIFFERENCE,
    RAISED_COSINES,
    STDP,
    FILTER
  }

  private BasisFormat() {}

  static Basis read(Node node) {
    List<Node> parts = node instanceof Node.Sequence list ? list.items() : List.of(node);
    Limits.require(parts.size(), MAX_FILTERS, "filters", node.origin());
    Basis basis =
        Basis.joined(parts.stream().map(part -> readOne(new Fields(part, "the kernel"))).toList());
    if (basis.count() < 1 || basis.count() > MAX_FILTERS) {
      throw node.origin()
          .error(
              "a kernel has " + basis.count() + " filters.", "Give it 1 to " + MAX_FILTERS + ".");
    }
    return basis;
  }

  private static Basis readOne(Fields fields) {
    return switch (fields.node("type").choice("a kernel's type", Type.class)) {
      case DELAYS -> Basis.delays(fields.allow("type", "count").whole("count", 1, MAX_FILTERS));
      case EXPONENTIAL -> Basis.exponential(tau(fields.allow("type", "tau"), "tau"), 1);
      case REFRACTORY -> Basis.exponential(tau(fields.allow("type", "tau"), "tau"), -1);
      case INTEGRATOR ->
          Basis.exponential(
              Double.POSITIVE_INFINITY, fields.allow("type", "gain").real("gain", -1024, 1024, 1));
      case DIFFERENCE ->
          Basis.difference(
              tau(fields.allow("type", "tau1", "tau2", "duration"), "tau1"),
              tau(fields, "tau2"),
              duration(fields));
      case RAISED_COSINES ->
          Basis.raisedCosines(
              fields.allow("type", "count", "duration").whole("count", 1, MAX_FILTERS),
              duration(fields));
      case STDP ->
          Basis.timingPair(
              fields.allow("type", "delay", "tau", "duration").whole("delay", 0, MAX_DURATION),
              tau(fields, "tau"),
              duration(fields));
      case FILTER -> filter(fields.allow("type", "taps", "keep"));
    };
  }

  private static double tau(Fields fields, String key) {
    return fields.real(key, MIN_TAU, MAX_TAU);
  }

  private static int duration(Fields fields) {
    return fields.whole("duration", 1, MAX_DURATION);
  }

  private static Basis filter(Fields fields) {
    double[] taps =
        fields.items("taps").stream().mapToDouble(tap -> tap.real("a tap", -1024, 1024)).toArray();
    if (taps.length < 1 || taps.length > MAX_DURATION) {
      throw fields
          .origin()
          .error("a filter has " + taps.length + " taps.", "Give it 1 to " + MAX_DURATION + ".");
    }
    return new Basis(new double[][] {taps}, new double[] {fields.real("keep", 0, 1, 0)});
  }

  static Node write(Basis basis) {
    return Node.list(
        IntStream.range(0, basis.count())
            .mapToObj(
                filter ->
                    new Node.Mapping()
                        .put("type", "filter")
                        .put("taps", Node.list(basis.taps()[filter]))
                        .put("keep", basis.keeps()[filter])));
  }
}
