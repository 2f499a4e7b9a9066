package dev.picospike.core.glm;

import dev.picospike.core.StateCodec;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.network.Connectivity;
import java.util.Arrays;
import java.util.stream.Stream;

/** A bank in doubles, written to be read against the equations. */
final class FloatSynapseBank extends SynapseBank {
  private final double[] traces;
  private final double[][] due;
  private final double[] gathered;
  private final double[] weights;
  private final double[] nextWeights;
  private final double[] eligibility;

  FloatSynapseBank(
      String name, Connectivity connectivity, KernelSynapses synapses, BuildContext context) {
    super(name, connectivity, synapses, context);
    traces = new double[axons * filters];
    due = new double[delay + basis.duration()][traces.length];
    gathered = new double[longest()];
    weights = new double[size()];
    Arrays.setAll(weights, position -> synapses.weights().applyAsDouble(describedIndex(position)));
    nextWeights =
        plastic && context.network().learning().minibatch() > 1 ? weights.clone() : weights;
    eligibility = new double[plastic ? size() : 0];
  }

  @Override
  void advance(long step, int[] spikes, int spikeCount) {
    int now = (int) (step % due.length);
    for (int filter = 0; filter < filters; filter++) {
      double[] taps = basis.taps()[filter];
      for (int lag = 0; lag < taps.length; lag++) {
        double[] row = due[(now + delay + lag) % due.length];
        for (int i = 0; i < spikeCount; i++) {
          row[spikes[i] * filters + filter] += taps[lag];
        }
      }
      for (int trace = filter; trace < traces.length; trace += filters) {
        traces[trace] = basis.keeps()[filter] * traces[trace] + due[now][trace];
      }
    }
    Arrays.fill(due[now], 0);
  }

  double dot(int target, long step) {
    double[] own = tracesOf(target, step);
    double sum = 0;
    for (int i = 0; i < length(target); i++) {
      sum += weights[starts[target] + i] * own[i];
    }
    return sum;
  }

  void track(int target, long step, double keep, double error) {
    double[] own = tracesOf(target, step);
    int start = starts[target];
    for (int i = 0; i < length(target); i++) {
      eligibility[start + i] = keep * eligibility[start + i] + error * own[i];
    }
  }

  void apply(double gain) {
    for (int i = 0; i < eligibility.length; i++) {
      nextWeights[i] += gain * eligibility[i];
    }
  }

  private double[] tracesOf(int target, long step) {
    if (isDirect()) {
      return traces;
    }
    for (int i = 0; i < length(target); i++) {
      int first = firstTrace(starts[target] + i, releaseKey(step));
      gathered[i] = first < 0 ? 0 : traces[first + i % filters];
    }
    return gathered;
  }

  @Override
  void holdAtOne() {
    traces[0] = 1;
  }

  @Override
  boolean isZero(int trace) {
    return traces[trace] == 0;
  }

  @Override
  double weight(int position) {
    return weights[position];
  }

  @Override
  void clearTraces() {
    Arrays.fill(traces, 0);
    for (double[] row : due) {
      Arrays.fill(row, 0);
    }
  }

  @Override
  void clearEligibility() {
    Arrays.fill(eligibility, 0);
  }

  @Override
  void commit() {
    System.arraycopy(nextWeights, 0, weights, 0, weights.length);
  }

  @Override
  void state(StateCodec codec) {
    super.state(codec);
    Stream.concat(Stream.of(traces, weights, nextWeights, eligibility), Arrays.stream(due))
        .forEach(codec::doubles);
  }
}
