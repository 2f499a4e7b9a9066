package dev.picospike.core.mapping;

import dev.picospike.core.chip.ChipWords;
import dev.picospike.core.chip.CoreKind;
import dev.picospike.core.glm.VectorState;
import dev.picospike.core.network.Connectivity;
import dev.picospike.core.network.Convolution;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Projection;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Adds neurons to one core of a kind after another, and keeps count of the memory and axons that
 * they take.
 */
public final class CoreFiller {
  private final NetworkSpec network;
  private final ChipWords words;
  private final CoreKind kind;
  private final int[] offsets;
  private final long[] limits;
  private final Map<Integer, Demand> demands = new HashMap<>();

  /** For each neuron of the network, the stamp of the last core that its axon entered. */
  private final int[] axonStamps;

  /** Numbers the core being filled, so that marks left by earlier cores need no clearing. */
  private int stamp = 1;

  private long neurons;
  private long memoryBits;
  private long axonsIn;
  private long axonsOut;
  private int lastPopulation;
  private @Nullable Demand lastDemand;

  /**
   * What one projection takes of a core. An axon or a kernel that bears this core's stamp is
   * already counted.
   */
  private static final class Inflow {
    final FanIn fanIn;
    final int firstSource;
    final int synapseBits;
    final int axonBits;
    final long kernelBits;
    final int plane;
    final int[] axonStamps;
    final int[] channelStamps;
    int stamp;

    Inflow(
        Projection projection,
        int firstSource,
        ChipWords words,
        CoreKind kind,
        NetworkSpec network) {
      Connectivity connectivity = projection.connectivity();
      fanIn = new FanIn(connectivity);
      this.firstSource = firstSource;
      axonBits =
          projection.synapses().bitsPerAxon(words) + VectorState.bitsPerAxon(network, projection);
      int bits =
          projection.synapses().bitsPerSynapse(words, network.learning())
              + VectorState.bitsPerSynapse(network, projection, words);
      int channels =
          connectivity instanceof Convolution convolution ? convolution.outChannels() : 0;
      plane = channels == 0 ? 0 : connectivity.targets() / channels;
      kernelBits = channels == 0 ? 0 : (long) bits * connectivity.weights() / channels;
      int indexBits =
          fanIn.isDense() ? 0 : bitsFor(Math.min(kind.neurons(), connectivity.targets()) - 1);
      synapseBits =
          channels > 0
              ? 0
              : bits + indexBits + bitsFor(connectivity.maxDelay() - connectivity.minDelay());
      axonStamps = new int[channels > 0 ? connectivity.period() : connectivity.sources()];
      channelStamps = new int[channels];
    }

    private static int bitsFor(long largest) {
      return Long.SIZE - Long.numberOfLeadingZeros(largest);
    }
  }

  private record Demand(int neuronBits, Inflow[] inflows) {}

  public CoreFiller(NetworkSpec network, ChipWords words, CoreKind kind) {
    this.network = network;
    this.words = words;
    this.kind = kind;
    offsets = network.offsets();
    axonStamps = new int[offsets[offsets.length - 1]];
    limits = Arrays.stream(Resource.values()).mapToLong(resource -> resource.limit(kind)).toArray();
  }

  /** Starts an empty core. */
  public void begin() {
    stamp++;
    neurons = 0;
    memoryBits = 0;
    axonsIn = 0;
    axonsOut = 0;
  }

  /** Adds a neuron. What it sends depends on where its targets are, so the caller gives that. */
  public void add(int population, int neuron, int outgoingAxons) {
    if (lastDemand == null || population != lastPopulation) {
      lastDemand = demands.computeIfAbsent(population, this::demandOf);
    }
    lastPopulation = population;
    neurons++;
    axonsOut += outgoingAxons;
    memoryBits += lastDemand.neuronBits();
    for (Inflow inflow : lastDemand.inflows()) {
      claim(inflow, neuron);
    }
  }

  /** Frees what was worked out for a population that no later core will hold. */
  public void forget(int population) {
    demands.remove(population);
    lastDemand = null;
  }

  public boolean isEmpty() {
    return neurons == 0;
  }

  /** Returns the first resource that is over its limit, or null. */
  public @Nullable Resource exceeded() {
    if (neurons > limits[Resource.NEURONS.ordinal()]) {
      return Resource.NEURONS;
    }
    if (memoryBytes() > limits[Resource.SYNAPSE_MEMORY.ordinal()]) {
      return Resource.SYNAPSE_MEMORY;
    }
    if (axonsIn > limits[Resource.AXONS_IN.ordinal()]) {
      return Resource.AXONS_IN;
    }
    return axonsOut > limits[Resource.AXONS_OUT.ordinal()] ? Resource.AXONS_OUT : null;
  }

  CoreUsage usage(int core) {
    return new CoreUsage(
        core, kind, new long[] {neurons, memoryBytes(), axonsIn, axonsOut}, lastPopulation);
  }

  private long memoryBytes() {
    return (memoryBits + Byte.SIZE - 1) / Byte.SIZE;
  }

  private Demand demandOf(int population) {
    List<Projection> projections = network.into(population);
    int neuronBits =
        network.populations().get(population).model().memoryBits(words, network.learning())
            + VectorState.bitsPerNeuron(network, population, words)
            + projections.stream()
                .mapToInt(projection -> projection.synapses().bitsPerTarget())
                .sum();
    return new Demand(
        neuronBits,
        projections.stream()
            .map(
                projection ->
                    new Inflow(projection, offsets[projection.from()], words, kind, network))
            .toArray(Inflow[]::new));
  }

  private void claim(Inflow inflow, int neuron) {
    FanIn fanIn = inflow.fanIn;
    boolean shared = inflow.plane > 0;
    memoryBits += (long) inflow.synapseBits * (fanIn.to(neuron) - fanIn.from(neuron));
    if (shared && inflow.channelStamps[neuron / inflow.plane] != stamp) {
      inflow.channelStamps[neuron / inflow.plane] = stamp;
      memoryBits += inflow.kernelBits;
    }
    if (fanIn.isDense() && inflow.stamp == stamp) {
      return;
    }
    inflow.stamp = stamp;
    for (int i = fanIn.from(neuron); i < fanIn.to(neuron); i++) {
      int axon = fanIn.axon(i);
      if (inflow.axonStamps[axon] != stamp) {
        inflow.axonStamps[axon] = stamp;
        memoryBits += inflow.axonBits;
        if (shared) {
          axonsIn++;
        } else if (axonStamps[inflow.firstSource + axon] != stamp) {
          axonStamps[inflow.firstSource + axon] = stamp;
          axonsIn++;
        }
      }
    }
  }
}
