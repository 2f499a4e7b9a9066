package dev.picospike.core.delivery;

import dev.picospike.core.Limits;
import dev.picospike.core.activity.SlotOrder;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.model.Synapses;
import dev.picospike.core.network.Connectivity;
import dev.picospike.core.network.Convolution;
import dev.picospike.core.network.DenseConnectivity;
import dev.picospike.core.network.IntegerSynapses;
import dev.picospike.core.network.ListedConnectivity;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.kernels.Kernels;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;

/**
 * The input due to a population in each of the next steps, as a ring of {@code DeliveryKernel}
 * words.
 */
public final class Inbox {
  /** The width of a sum, sign included. A word holds twice the sum. */
  public static final int SUM_BITS = Integer.SIZE - 1;

  static final double LARGEST_SUM = (1 << (SUM_BITS - 1)) - 1;

  private final BuildContext context;
  private final SlotOrder order;
  private final int stride;
  private final int slots;
  private final int[] words;

  /** Whether each projection's sums are checked before they are added. */
  private final boolean checked;

  /** The input of a population that has one port. */
  public Inbox(int population, BuildContext context) {
    this(population, 0, context);
  }

  public Inbox(int population, int port, BuildContext context) {
    this.context = context;
    List<Projection> projections =
        context.network().into(population).stream()
            .filter(projection -> projection.port() == port)
            .toList();
    Population target = context.network().populations().get(population);
    requireRoom(target, projections);
    checked = projections.stream().anyMatch(projection -> mayWrap(projection, context.network()));
    order = context.activity().population(population).order();
    stride = Kernels.padded(order.size());
    slots =
        1
            + projections.stream()
                .mapToInt(projection -> projection.connectivity().maxDelay())
                .max()
                .orElse(0);
    Limits.require(
        (long) slots * stride,
        Limits.SYNAPSES / 2,
        "neurons times steps of delay",
        target.origin());
    words = new int[slots * stride + Kernels.MAX_LANES];
  }

  private Inbox(Inbox model) {
    context = model.context;
    order = model.order;
    stride = model.stride;
    slots = model.slots;
    checked = model.checked;
    words = new int[model.words.length];
  }

  public int[] words() {
    return words;
  }

  /** Returns where the input due in a step begins. */
  public int start(long step) {
    return slots == 1 ? 0 : (int) (step % slots) * stride;
  }

  public void clear() {
    Arrays.fill(words, 0);
  }

  public Synapses connect(int index) {
    Projection projection = context.network().projections().get(index);
    IntegerSynapses synapses = (IntegerSynapses) projection.synapses();
    if (synapses.rule() instanceof RuleFactory rule) {
      return rule.build(index, this, context);
    }
    return scaled(projection, (inbox, shift) -> inbox.fixedDelivery(projection, synapses, shift));
  }

  /**
   * Builds the delivery of weights that a rule changes in place.
   *
   * @param weights in the order of {@link Connectivity#row}, with slack for a vector at the end
   */
  public Synapses connectLive(Projection projection, int[] weights) {
    return scaled(
        projection,
        (inbox, shift) ->
            projection.connectivity() instanceof DenseConnectivity dense
                    && projection.synapses().release() == 1
                ? new DenseDelivery(inbox, dense, weights, shift)
                : new SparseDelivery(inbox, projection, weights, shift));
  }

  BuildContext context() {
    return context;
  }

  SlotOrder order() {
    return order;
  }

  int stride() {
    return stride;
  }

  /** Returns the length of the ring, without its slack. */
  int length() {
    return slots * stride;
  }

  /** A projection whose own sums are rounded or checked gets an inbox to itself. */
  private Synapses scaled(Projection projection, BiFunction<Inbox, Integer, Synapses> delivery) {
    int exponent = ((IntegerSynapses) projection.synapses()).exponent();
    if (exponent >= 0 && !checked) {
      return delivery.apply(this, exponent + 1);
    }
    Inbox stage = new Inbox(this);
    return checked
        ? new CheckedDelivery(delivery.apply(stage, 1), stage, this, projection)
        : new StagedDelivery(delivery.apply(stage, 1), stage, this, -exponent);
  }

  private static boolean mayWrap(Projection projection, NetworkSpec network) {
    return network.populations().get(projection.from()).model().isGraded()
        || (projection.connectivity() instanceof Convolution
            && network.populations().get(projection.to()).model().wrapsConvolutions()
            && largestSum(List.of(projection), false)
                >= 1 << (CheckedDelivery.CONVOLUTION_BITS - 1));
  }

  private Synapses fixedDelivery(Projection projection, IntegerSynapses synapses, int shift) {
    Connectivity connectivity = projection.connectivity();
    if (synapses.release() == 1) {
      if (connectivity instanceof DenseConnectivity dense) {
        return new DenseDelivery(
            this, dense, DenseDelivery.weightsBySlot(dense, synapses, order), shift);
      }
      if (connectivity instanceof Convolution convolution
          && convolution.outChannels() == order.channels()) {
        return new ConvolutionDelivery(this, convolution, synapses, shift);
      }
      if (PackedDelivery.fits(this, synapses.encoding())) {
        return new PackedDelivery(this, connectivity, synapses, shift);
      }
    }
    return new SparseDelivery(
        this, projection, SparseDelivery.weightsByRow(connectivity, synapses), shift);
  }

  /**
   * Refuses a population whose input could overflow the host's word, where no one would count it.
   */
  private static void requireRoom(Population target, List<Projection> projections) {
    double bound = 0;
    for (Projection projection : projections) {
      Connectivity connectivity = projection.connectivity();
      long fanIn =
          connectivity instanceof ListedConnectivity || connectivity instanceof Convolution
              ? connectivity.weights()
              : connectivity.sources();
      bound += fanIn * largest((IntegerSynapses) projection.synapses(), -1, true);
    }
    if (bound > LARGEST_SUM && largestSum(projections, true) > LARGEST_SUM) {
      throw target
          .origin()
          .error(
              "the weights into one neuron of '"
                  + target.name()
                  + "' add up to more than 2^30, which a step's input cannot hold.",
              "Use smaller weights or a lower weight_exponent.");
    }
  }

  /**
   * Returns the most that binary spikes can bring one neuron in a step, with or without exponents.
   */
  static double largestSum(List<Projection> projections, boolean scaled) {
    double[] sums = new double[projections.get(0).connectivity().targets()];
    for (Projection projection : projections) {
      projection
          .connectivity()
          .forEach(
              (source, neuron, index, delay) ->
                  sums[neuron] += largest((IntegerSynapses) projection.synapses(), index, scaled));
    }
    return Arrays.stream(sums).max().orElse(0);
  }

  /** Returns the most that one synapse adds; index -1 stands for any. */
  private static double largest(IntegerSynapses synapses, int index, boolean scaled) {
    double weight =
        index < 0 || synapses.rule() != null
            ? Math.max(synapses.encoding().max(), -(double) synapses.encoding().min())
            : Math.abs((double) synapses.weight(index));
    return scaled ? Math.scalb(weight, Math.max(0, synapses.exponent())) : weight;
  }
}
