package dev.picospike.core.network;

import dev.picospike.core.chip.Operation;
import java.util.stream.IntStream;

/** A kernel that slides over an image. Weights are indexed [y][x][in][out]. */
public record Convolution(Axis y, Axis x, int inChannels, int outChannels, int delay)
    implements Connectivity {
  /** One dimension: the input's length, the kernel's, the stride and the zeros at each end. */
  public record Axis(int input, int kernel, int stride, int padding) {
    /** Returns the output's length, which is below 1 where the kernel does not fit. */
    public int output() {
      return Math.floorDiv(input + 2 * padding - kernel, stride) + 1;
    }

    /** Returns the first output that an input position reaches. */
    public int first(int position) {
      return Math.max(0, Math.floorDiv(position + padding - kernel, stride) + 1);
    }

    /** Returns the last such output. It is below the first where there is none. */
    public int last(int position) {
      return Math.min(output() - 1, (position + padding) / stride);
    }

    /** Returns the kernel's index that joins a position to an output. */
    public int tap(int position, int output) {
      return position + padding - output * stride;
    }

    long pairs() {
      return IntStream.range(0, input)
          .mapToLong(position -> Math.max(0, last(position) - first(position) + 1))
          .sum();
    }

    int reach() {
      return Math.min(output(), (kernel + stride - 1) / stride);
    }
  }

  public Shape input() {
    return new Shape(inChannels, y.input(), x.input());
  }

  public Shape output() {
    return new Shape(outChannels, y.output(), x.output());
  }

  public int weightIndex(int tapY, int tapX, int inChannel, int outChannel) {
    return ((tapY * x.kernel() + tapX) * inChannels + inChannel) * outChannels + outChannel;
  }

  /** Returns the number of weights, in a width that cannot overflow. */
  public long kernelSize() {
    return (long)
        Math.min(Long.MAX_VALUE, (double) y.kernel() * x.kernel() * inChannels * outChannels);
  }

  @Override
  public int sources() {
    return (int) input().size();
  }

  @Override
  public int targets() {
    return (int) output().size();
  }

  @Override
  public long synapses() {
    return (long) ((double) y.pairs() * x.pairs() * inChannels * outChannels);
  }

  @Override
  public int weights() {
    return (int) kernelSize();
  }

  @Override
  public int maxFanOut() {
    return y.reach() * x.reach() * outChannels;
  }

  @Override
  public int minDelay() {
    return delay;
  }

  @Override
  public int maxDelay() {
    return delay;
  }

  @Override
  public int row(int source, Row row) {
    int inChannel = source / period();
    int inY = source % period() / x.input();
    int inX = source % x.input();
    int width = x.output();
    int plane = y.output() * width;
    int count = 0;
    for (int outY = y.first(inY); outY <= y.last(inY); outY++) {
      for (int outX = x.first(inX); outX <= x.last(inX); outX++) {
        int firstWeight = weightIndex(y.tap(inY, outY), x.tap(inX, outX), inChannel, 0);
        for (int channel = 0; channel < outChannels; channel++) {
          row.targets[count] = channel * plane + outY * width + outX;
          row.weightIndices[count] = firstWeight + channel;
          row.delays[count++] = delay;
        }
      }
    }
    return count;
  }

  @Override
  public int period() {
    return y.input() * x.input();
  }

  @Override
  public Operation operation() {
    return Operation.SYNAPSE_CONVOLUTION;
  }
}
