package dev.picospike.core.program;

import dev.picospike.core.words.NeuronWords;
import java.util.Arrays;

/**
 * Runs a program's lane plan block by block, and its ordinary code for the neurons that it flags.
 */
final class LaneUpdate implements CompiledUpdate {
  /** Below this many neurons, the copies cost more than the lanes save. */
  static final int LEAST_NEURONS = 64;

  /** Neurons in each block: few enough that the scratch arrays stay in the nearest caches. */
  private static final int BLOCK = 1024;

  private static final int[] NO_EVENTS = new int[BLOCK];

  private final LaneCompiler.Compiled lanes;
  private final CompiledUpdate exact;
  private final int[][] arrays;
  private final int states;
  private final int firstPort;

  LaneUpdate(Program program, LanePlan plan, CompiledUpdate exact, int neurons) {
    this.exact = exact;
    lanes = LaneCompiler.compile(plan);
    arrays = new int[lanes.arrays()][Math.min(BLOCK, neurons)];
    states = program.declaration().states().size();
    firstPort = states + program.declaration().parameters().size();
  }

  @Override
  public void update(NeuronWords words, long step, int from, int to) {
    for (int start = from; start < to; start += BLOCK) {
      int length = Math.min(BLOCK, to - start);
      copyIn(words, step, start, length);
      lanes.loops().run(arrays, length);
      for (int state = 0; state < states; state++) {
        System.arraycopy(arrays[lanes.results()[state]], 0, words.state(state), start, length);
      }
      settle(words, step, start, length);
    }
  }

  private void copyIn(NeuronWords words, long step, int start, int length) {
    for (int array = 0; array < states; array++) {
      System.arraycopy(words.state(array), start, arrays[array], 0, length);
    }
    for (int array = lanes.reads().nextSetBit(states);
        array >= 0;
        array = lanes.reads().nextSetBit(array + 1)) {
      if (array < firstPort) {
        System.arraycopy(words.parameter(array - states), start, arrays[array], 0, length);
      } else {
        int port = array - firstPort;
        System.arraycopy(
            words.inbox(port), words.inboxStart(port, step) + start, arrays[array], 0, length);
      }
    }
  }

  /** Sends the block's spikes, and takes each flagged neuron through the step again. */
  private void settle(NeuronWords words, long step, int start, int length) {
    int[] events = arrays[lanes.results()[states]];
    for (int lane = 0; lane < length; lane++) {
      if (events[lane] == 0) {
        int skipped = Arrays.mismatch(events, lane, length, NO_EVENTS, lane, length);
        if (skipped < 0) {
          return;
        }
        lane += skipped;
      }
      if ((events[lane] & 1) == 0) {
        words.send(start + lane, events[lane] >> 1);
      } else {
        for (int state = 0; state < states; state++) {
          words.state(state)[start + lane] = arrays[state][lane];
        }
        exact.update(words, step, start + lane, start + lane + 1);
      }
    }
  }
}
