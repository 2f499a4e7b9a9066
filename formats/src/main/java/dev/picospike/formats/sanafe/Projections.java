package dev.picospike.formats.sanafe;

import dev.picospike.core.Origin;
import dev.picospike.core.chip.BufferPosition;
import dev.picospike.core.network.Connectivity;
import dev.picospike.core.network.IntegerSynapses;
import dev.picospike.core.network.ListedConnectivity;
import dev.picospike.core.network.NeuronModel;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.core.network.SynapseModel;
import dev.picospike.core.network.WeightEncoding;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.loihi.LifModel;
import dev.picospike.loihi.MixedModel;
import dev.picospike.loihi.decimal.DecimalModel;
import dev.picospike.loihi.decimal.DecimalSynapses;
import dev.picospike.loihi.decimal.Dendrite;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Turns edges into projections. What a delay or a tap means is up to the target's dendrite. */
final class Projections {
  private final List<Population> populations;
  private final Seating seating;
  private final TapUnits taps;
  private final InputFiles files;
  private final List<Projection> projections = new ArrayList<>();

  /** The synapses of a bundle that end on one tap. */
  private record Listing(
      IntStream.Builder sources,
      IntStream.Builder targets,
      IntStream.Builder delays,
      DoubleStream.Builder weights) {
    Listing() {
      this(IntStream.builder(), IntStream.builder(), IntStream.builder(), DoubleStream.builder());
    }
  }

  Projections(List<Population> populations, Seating seating, TapUnits taps, InputFiles files) {
    this.populations = populations;
    this.seating = seating;
    this.taps = taps;
    this.files = files;
  }

  List<Projection> of(List<Bundle> bundles) {
    bundles.forEach(this::add);
    return List.copyOf(projections);
  }

  private void add(Bundle bundle) {
    Population target = populations.get(bundle.to().index);
    if (target.model().isInput()) {
      throw bundle
          .origin()
          .error(
              "this edge ends on '" + target.name() + "', which is an input and has no synapses.",
              "Give that group another soma unit.");
    }
    List<Seat> seats = seating.of(bundle.to());
    int longest = Arrays.stream(bundle.delays()).max().orElse(0);
    int farthest = Arrays.stream(bundle.taps()).max().orElse(0);
    int delay = seats.get(0).delay(longest);
    if (farthest == 0
        && Arrays.stream(bundle.delays()).allMatch(written -> written == longest)
        && seats.stream().allMatch(seat -> seat.delay(longest) == delay)) {
      warn(bundle, seats.get(0), longest, 0);
      add(
          bundle,
          delay == 0 ? bundle.connectivity() : bundle.delayed().apply(delay),
          bundle.weights(),
          0);
      return;
    }
    Map<Integer, Listing> byTap = new TreeMap<>();
    bundle
        .connectivity()
        .forEach(
            (source, neuron, index, unused) -> {
              Listing listing =
                  byTap.computeIfAbsent(
                      tap(bundle, neuron, bundle.tap(index)), tap -> new Listing());
              listing.sources().add(source);
              listing.targets().add(neuron);
              listing.delays().add(seats.get(neuron).delay(bundle.delay(index)));
              listing.weights().add(bundle.weights()[index]);
              warn(bundle, seats.get(neuron), bundle.delay(index), bundle.tap(index));
            });
    byTap.forEach(
        (tap, listing) ->
            add(
                bundle,
                new ListedConnectivity(
                    bundle.from().size,
                    bundle.to().size,
                    listing.sources().build().toArray(),
                    listing.targets().build().toArray(),
                    listing.delays().build().toArray()),
                listing.weights().build().toArray(),
                tap));
  }

  private static boolean heedsTaps(Seat seat) {
    return seat.hasTaps() && seat.buffer() != BufferPosition.BEFORE_DENDRITE;
  }

  private int tap(Bundle bundle, int neuron, int written) {
    if (!heedsTaps(seating.of(bundle.to(), neuron))) {
      return 0;
    }
    Dendrite dendrite = taps.of(bundle.to()).get(neuron);
    if (written >= dendrite.inlets()) {
      throw bundle
          .origin()
          .error(
              "an edge ends on tap "
                  + written
                  + " of "
                  + bundle.to().name
                  + "."
                  + neuron
                  + ", which has taps 0 to "
                  + (dendrite.inlets() - 1)
                  + ".",
              "Choose one of those, or raise its 'taps'.");
    }
    return written;
  }

  private void warn(Bundle bundle, Seat seat, int delay, int tap) {
    if (delay > 0 && seat.units().dendriteModels().isEmpty()) {
      warn(
          bundle,
          "every delay is honoured; SANA-FE applies them only on some dendrite units, so its spikes"
              + " may differ.");
    } else if (delay > 0 && !seat.dendrite().model().equals(Seat.DELAYS)) {
      warn(
          bundle,
          "a delay has no effect unless its target's dendrite unit is an "
              + Seat.DELAYS
              + ", as in SANA-FE.");
    }
    if (tap > 0 && !heedsTaps(seat)) {
      warn(
          bundle,
          "a tap has no effect unless its target's dendrite unit has taps and the buffer does not"
              + " come before it, as in SANA-FE.");
    }
  }

  private void warn(Bundle bundle, String sentence) {
    files.note(Origin.of(bundle.origin().file()).say(sentence));
  }

  private void add(Bundle bundle, Connectivity connectivity, double[] weights, int tap) {
    Group from = bundle.from();
    Group to = bundle.to();
    NeuronModel model = populations.get(to.index).model();
    boolean decimal =
        (model instanceof MixedModel mixed ? mixed.neurons() : model) instanceof DecimalModel;
    long earlier =
        projections.stream()
            .filter(projection -> projection.from() == from.index && projection.to() == to.index)
            .count();
    projections.add(
        new Projection(
            from.name + "->" + to.name + (earlier == 0 ? "" : "/" + (earlier + 1)),
            from.index,
            to.index,
            connectivity,
            decimal
                ? DecimalSynapses.of(index -> weights[index], weights.length, tap, 1)
                : whole(weights),
            bundle.origin()));
  }

  /** Weights that the file wrote whole stay so, and an exponent makes them state units. */
  private static SynapseModel whole(double[] weights) {
    int[] stateWeights =
        Arrays.stream(weights).mapToInt(weight -> (int) Math.rint(weight)).toArray();
    int exponent =
        Arrays.stream(stateWeights).allMatch(weight -> weight % (1 << LifModel.MANTISSA_SHIFT) == 0)
            ? LifModel.MANTISSA_SHIFT
            : 0;
    IntUnaryOperator written = index -> stateWeights[index] >> exponent;
    return IntegerSynapses.fixed(
        written, WeightEncoding.Exact.covering(written, stateWeights.length), exponent);
  }
}
