package dev.picospike.core.delivery;

import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.model.Synapses;
import dev.picospike.core.network.Convolution;
import dev.picospike.core.network.IntegerSynapses;
import dev.picospike.kernels.DeliveryKernel;
import dev.picospike.kernels.Kernels;

/**
 * Keeps a convolution as its kernel. The target stores a pixel's channels together, so a spike adds
 * one run of weights to each output row that it reaches.
 */
final class ConvolutionDelivery implements Synapses {
  private final Inbox inbox;
  private final DeliveryKernel kernel;
  private final Convolution convolution;
  private final int shift;

  /** [in channel][tap y][tap x, in the order that the outputs meet them][out channel]. */
  private final int[] weights;

  /** For each input pixel: the first slot, the first weight, a run's length and the rows. */
  private final int[] runs;

  private final int plane;
  private final int rowWeights;
  private final int rowSlots;

  ConvolutionDelivery(Inbox inbox, Convolution convolution, IntegerSynapses synapses, int shift) {
    this.inbox = inbox;
    this.convolution = convolution;
    this.shift = shift;
    kernel = inbox.context().kernels().delivery();
    plane = convolution.period();
    rowWeights = convolution.x().kernel() * convolution.outChannels();
    rowSlots = convolution.x().output() * convolution.outChannels();
    int[] places = tapPlaces(convolution.x());
    weights = arrange(synapses, places);
    runs = new int[4 * plane];
    for (int pixel = 0; pixel < plane; pixel++) {
      planRun(pixel, places);
    }
  }

  /** Moving right through the outputs, a pixel meets every stride-th tap, from high to low. */
  private static int[] tapPlaces(Convolution.Axis x) {
    int[] places = new int[x.kernel()];
    int place = 0;
    for (int top = x.kernel() - 1; top >= Math.max(0, x.kernel() - x.stride()); top--) {
      for (int tap = top; tap >= 0; tap -= x.stride()) {
        places[tap] = place++;
      }
    }
    return places;
  }

  private int[] arrange(IntegerSynapses synapses, int[] places) {
    int channels = convolution.outChannels();
    int[] arranged = new int[convolution.weights() + Kernels.MAX_LANES];
    for (int row = 0; row < convolution.inChannels() * convolution.y().kernel(); row++) {
      for (int tapX = 0; tapX < places.length; tapX++) {
        int first =
            convolution.weightIndex(
                row % convolution.y().kernel(), tapX, row / convolution.y().kernel(), 0);
        for (int channel = 0; channel < channels; channel++) {
          arranged[row * rowWeights + places[tapX] * channels + channel] =
              synapses.weight(first + channel) << shift;
        }
      }
    }
    return arranged;
  }

  private void planRun(int pixel, int[] places) {
    Convolution.Axis y = convolution.y();
    Convolution.Axis x = convolution.x();
    int inY = pixel / x.input();
    int inX = pixel % x.input();
    if (x.last(inX) >= x.first(inX)) {
      runs[4 * pixel] = y.first(inY) * rowSlots + x.first(inX) * convolution.outChannels();
      runs[4 * pixel + 1] =
          y.tap(inY, y.first(inY)) * rowWeights
              + places[x.tap(inX, x.first(inX))] * convolution.outChannels();
      runs[4 * pixel + 2] = (x.last(inX) - x.first(inX) + 1) * convolution.outChannels();
      runs[4 * pixel + 3] = y.last(inY) - y.first(inY) + 1;
    }
  }

  @Override
  public void deliver(long step, PopulationActivity source) {
    int start = inbox.start(step + 1 + convolution.delay());
    for (int i = 0; i < source.spikeCount(); i++) {
      deliverOne(source, i, start);
    }
  }

  private void deliverOne(PopulationActivity source, int spike, int start) {
    int neuron = source.spikes()[spike];
    int channel = neuron / plane;
    int run = 4 * (neuron - channel * plane);
    int at = start + runs[run];
    int from = channel * convolution.y().kernel() * rowWeights + runs[run + 1];
    int weightStride = -convolution.y().stride() * rowWeights;
    if (!source.isGraded()) {
      kernel.addRows(
          inbox.words(), at, rowSlots, weights, from, weightStride, runs[run + 2], runs[run + 3]);
      return;
    }
    for (int row = 0; row < runs[run + 3]; row++) {
      kernel.addScaledRow(
          inbox.words(),
          at + row * rowSlots,
          weights,
          from + row * weightStride,
          runs[run + 2],
          source.value(spike));
    }
  }
}
