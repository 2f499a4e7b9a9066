package dev.picospike.formats.network;

import dev.picospike.core.InputException;
import dev.picospike.core.Names;
import dev.picospike.core.glm.Basis;
import dev.picospike.core.glm.KernelSynapses;
import dev.picospike.core.network.Connectivity;
import dev.picospike.core.network.Convolution;
import dev.picospike.core.network.IntegerSynapses;
import dev.picospike.core.network.LearningRule;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.core.network.WeightEncoding;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.loihi.LifModel;
import dev.picospike.loihi.LoihiEncoding;
import dev.picospike.loihi.WeightSign;
import dev.picospike.loihi.decimal.DecimalModel;
import dev.picospike.loihi.decimal.DecimalSynapses;
import dev.picospike.loihi.decimal.Dendrite;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads one projection. Its target's model decides what its weights mean.
 *
 * @param formats by population
 * @param realTargets collects the populations that weights with fractions enter
 */
record ProjectionReader(
    List<Population> populations,
    List<ModelFormat<?>> formats,
    Path folder,
    InputFiles files,
    Set<Integer> realTargets) {
  private static final String[] INTEGER_KEYS = {
    "weight_exponent", "weight_bits", "sign", "exact_weights", "learning"
  };
  private static final String[] KERNEL_KEYS = {"kernel", "plastic"};
  private static final List<String> KEYS =
      Stream.of(
              new String[] {
                "name",
                "from",
                "to",
                "synapses",
                "matrix",
                "pattern",
                "weight",
                "delay",
                "seed",
                "release",
                "port",
                "tap"
              },
              INTEGER_KEYS,
              KERNEL_KEYS,
              Patterns.RANDOM_KEYS,
              Patterns.CONVOLUTION_KEYS)
          .flatMap(Arrays::stream)
          .toList();

  Projection read(Node node) {
    Fields unnamed = new Fields(node, "a projection").allow(KEYS);
    String name = NetworkReader.name(unnamed);
    Fields fields = new Fields(node, "projection '" + name + "'");
    int from = NetworkSpec.indexOf(populations, fields.text("from"), fields.node("from").origin());
    int to = NetworkSpec.indexOf(populations, fields.text("to"), fields.node("to").origin());
    Population target = populations.get(to);
    if (target.model().isInput()) {
      throw fields
          .node("to")
          .origin()
          .error(
              "projection '"
                  + name
                  + "' ends on '"
                  + target.name()
                  + "', which is an input and has no synapses.",
              "Swap from and to, or give that population a neuron model.");
    }
    boolean kernels = formats.get(to).weights() == ModelFormat.WeightStyle.KERNEL;
    boolean decimals = formats.get(to).weights() == ModelFormat.WeightStyle.DECIMAL;
    if (!decimals) {
      fields.refuse("its target is not a decimal population", "tap");
    }
    if (populations.get(from).model().isGraded()
        && (kernels || decimals || fields.has("learning"))) {
      throw fields
          .origin()
          .error(
              "projection '"
                  + name
                  + "' carries the graded spikes of '"
                  + populations.get(from).name()
                  + "', and "
                  + (kernels || decimals ? formats.get(to).name() + " neurons" : "learning rules")
                  + " take only binary spikes.",
              "Put a binary population, such as loihi-lif, in between.");
    }
    return (kernels
            ? kernelProjection(fields, name, from, to)
            : decimals
                ? decimalProjection(fields, name, from, to)
                : integerProjection(fields, name, from, to))
        .withPort(port(fields, target));
  }

  private static int port(Fields fields, Population target) {
    List<String> ports = target.model().ports();
    int port = fields.has("port") ? ports.indexOf(fields.text("port")) : 0;
    if (port < 0) {
      throw fields
          .node("port")
          .origin()
          .error(
              "'" + target.name() + "' has no port " + Names.quote(fields.text("port")) + ".",
              Names.suggest(fields.text("port"), ports));
    }
    return port;
  }

  private Projection kernelProjection(Fields fields, String name, int from, int to) {
    fields.refuse("its target has real weights and kernels", INTEGER_KEYS);
    Basis basis = fields.has("kernel") ? BasisFormat.read(fields.node("kernel")) : Basis.IDENTITY;
    Wiring wiring =
        wiring(
            fields,
            name,
            from,
            to,
            new WeightRange(
                -GlmFormat.MAX_WEIGHT,
                GlmFormat.MAX_WEIGHT,
                false,
                basis.count(),
                "a weight of '" + name + "'"));
    Connectivity connectivity = wiring.connectivity();
    if (connectivity instanceof Convolution || connectivity.minDelay() != connectivity.maxDelay()) {
      throw fields
          .origin()
          .error(
              "projection '"
                  + name
                  + "' ends on neurons whose synapses share no weights and have one delay.",
              "List its synapses, with a projection for each delay; or use a kernel of type"
                  + " delays.");
    }
    return new Projection(
        name,
        from,
        to,
        connectivity,
        new KernelSynapses(
            basis, wiring.weights(), fields.flag("plastic", true), fields.real("release", 0, 1, 1)),
        fields.origin());
  }

  private Projection decimalProjection(Fields fields, String name, int from, int to) {
    Stream.of(INTEGER_KEYS, KERNEL_KEYS)
        .forEach(keys -> fields.refuse("its target is a decimal population", keys));
    Wiring wiring =
        wiring(
            fields,
            name,
            from,
            to,
            new WeightRange(
                -LifModel.MAX_STATE, LifModel.MAX_STATE, false, 1, "a weight of '" + name + "'"));
    int tap = fields.whole("tap", 0, Dendrite.MAX_TAPS - 1, 0);
    List<Dendrite> dendrites = ((DecimalModel) populations.get(to).model()).dendrites();
    if (tap > 0) {
      wiring
          .connectivity()
          .forEach(
              (source, target, index, delay) -> {
                if (tap >= dendrites.get(target).inlets()) {
                  throw fields
                      .node("tap")
                      .origin()
                      .error(
                          "projection '%s' ends on tap %s, and neuron %s of its target has %s taps, from 0."
                              .formatted(name, tap, target, dendrites.get(target).taps()),
                          "Choose a lower tap, or give the target more tap_keeps.");
                }
              });
    }
    return new Projection(
        name,
        from,
        to,
        wiring.connectivity(),
        DecimalSynapses.of(
            wiring.weights(),
            wiring.connectivity().weights(),
            tap,
            fields.real("release", 0, 1, 1)),
        fields.origin());
  }

  private Projection integerProjection(Fields fields, String name, int from, int to) {
    fields.refuse("its target is not a glm, plastic-lif or readout population", KERNEL_KEYS);
    boolean signed = fields.has("sign") || fields.has("learning");
    boolean exact =
        fields.flag(
            "exact_weights",
            !(signed
                || fields.has("weight_bits")
                || formats.get(to).weights() == ModelFormat.WeightStyle.LOIHI));
    if (exact) {
      fields.refuse("exact weights are not cut", "weight_bits");
    }
    LoihiEncoding loihi =
        new LoihiEncoding(
            fields.choice("sign", WeightSign.MIXED),
            fields.whole("weight_bits", 1, LoihiEncoding.MAX_BITS, LoihiEncoding.MAX_BITS));
    boolean bounded = signed || !exact;
    WeightRange whole =
        new WeightRange(
            bounded ? loihi.min() : -LifModel.MAX_STATE,
            bounded ? loihi.max() : LifModel.MAX_STATE,
            true,
            1,
            "a weight of '"
                + name
                + "'"
                + (bounded ? " (sign " + Names.of(loihi.sign()) + ")" : ""));
    Wiring wiring;
    try {
      wiring = wiring(fields, name, from, to, whole);
    } catch (InputException refusal) {
      wiring = realWiring(fields, name, from, to, whole, refusal);
      realTargets.add(to);
      // The layer is fitted once all of its projections are read, and takes the width from here.
      exact = false;
    }
    IntToDoubleFunction weights = wiring.weights();
    IntUnaryOperator written = index -> (int) weights.applyAsDouble(index);
    LearningRule rule =
        fields.has("learning") ? rule(fields.fields("learning"), populations.get(to)) : null;
    if (rule != null
        && (wiring.connectivity() instanceof Convolution || !formats.get(to).takesRules())) {
      throw fields
          .node("learning")
          .origin()
          .error(
              "projection '"
                  + name
                  + "' cannot learn: "
                  + (formats.get(to).takesRules()
                      ? "a convolution shares its weights."
                      : "a " + formats.get(to).name() + " neuron has no learning engine."),
              "List its synapses, and end it on loihi-lif neurons.");
    }
    WeightEncoding encoding =
        !exact
            ? loihi
            : bounded
                ? new WeightEncoding.Exact(loihi.min(), loihi.max())
                : WeightEncoding.Exact.covering(written, wiring.connectivity().weights());
    return new Projection(
        name,
        from,
        to,
        wiring.connectivity(),
        new IntegerSynapses(
            written,
            weights,
            encoding,
            fields.whole(
                "weight_exponent", LoihiEncoding.MIN_EXPONENT, LoihiEncoding.MAX_EXPONENT, 0),
            fields.real("release", 0, 1, 1),
            rule),
        fields.origin());
  }

  /** Reads weights again as real numbers, if fractions are why they were refused as whole ones. */
  private Wiring realWiring(
      Fields fields, String name, int from, int to, WeightRange whole, InputException refusal) {
    if (fields.has("learning") || fields.flag("exact_weights", false)) {
      throw refusal;
    }
    Wiring wiring;
    try {
      wiring =
          wiring(
              fields,
              name,
              from,
              to,
              new WeightRange(
                  Math.signum(whole.min()) * LifModel.MAX_STATE,
                  Math.signum(whole.max()) * LifModel.MAX_STATE,
                  false,
                  1,
                  whole.what()));
    } catch (InputException other) {
      throw String.valueOf(refusal.getMessage()).contains("not a whole number") ? other : refusal;
    }
    if (IntStream.range(0, wiring.connectivity().weights())
        .mapToDouble(wiring.weights())
        .allMatch(weight -> weight % 1 == 0)) {
      throw refusal;
    }
    return wiring;
  }

  private LearningRule rule(Fields fields, Population target) {
    RuleFormat<?> format = fields.has("rule") ? Registry.rules().get(fields.text("rule")) : null;
    fields.allow(
        Stream.concat(
                Stream.of("rule"),
                (format == null
                        ? Registry.rules().values().stream()
                        : Stream.<RuleFormat<?>>of(format))
                    .flatMap(known -> known.keys().stream()))
            .toList());
    if (format == null) {
      throw fields
          .node("rule")
          .origin()
          .error(
              "there is no rule " + Names.quote(fields.text("rule")) + " for a projection.",
              "Write rule: "
                  + String.join(" or ", Registry.rules().keySet())
                  + ". Probabilistic neurons take their rule from the network's learning block.");
    }
    return format.read(fields, populations, target);
  }

  private Wiring wiring(Fields fields, String name, int from, int to, WeightRange range) {
    if (Stream.of("synapses", "matrix", "pattern").filter(fields::has).count() != 1) {
      throw fields
          .origin()
          .error(
              "projection '" + name + "' needs one of synapses, matrix and pattern.",
              "Give exactly one of them.");
    }
    int maxDelay = formats.get(to).maxDelaySteps();
    if (fields.has("pattern")) {
      return new Patterns(fields, name, populations.get(from), populations.get(to), range, maxDelay)
          .read();
    }
    Stream.of(Patterns.RANDOM_KEYS, Patterns.CONVOLUTION_KEYS, new String[] {"seed"})
        .forEach(keys -> fields.refuse("there is no pattern", keys));
    SynapseTables tables =
        new SynapseTables(
            fields, populations.get(from), populations.get(to), range, maxDelay, folder, files);
    return fields.has("matrix") ? tables.matrix() : tables.list();
  }
}
