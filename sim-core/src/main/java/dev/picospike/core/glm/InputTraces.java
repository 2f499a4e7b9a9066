package dev.picospike.core.glm;

import dev.picospike.core.StateCodec;
import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.arithmetic.Overflows;
import dev.picospike.core.arithmetic.Registers;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.network.Projection;
import dev.picospike.fixedpoint.Decay;
import dev.picospike.fixedpoint.RandomWords;
import dev.picospike.fixedpoint.Rounding;
import dev.picospike.fixedpoint.WordFormat;

/**
 * The first factor of an update under the vector signal: how much of a neuron's potential each of a
 * bank's weights is answerable for. That is the axon's trace, filtered as the neuron's leak filters
 * it. There is one for each trace, and none for a synapse.
 */
final class InputTraces {
  private final Registers traces;
  private final VectorState needs;
  private final Arithmetic arithmetic;
  private final Overflows overflows;
  private final WordFormat traceWord;
  private final long keep;
  private final boolean leaks;
  private final long stream;
  private final Registers filtered;
  private final Registers sums;

  /** The last result, in the trace word, which is what the synapse loops multiply by. */
  private final Registers operand;

  private boolean followed;

  InputTraces(Registers traces, Projection projection, GlmFormats formats, BuildContext context) {
    this.traces = traces;
    needs = VectorState.of(context.network(), projection.to());
    arithmetic = context.arithmetic();
    overflows = context.overflows();
    traceWord = formats.trace().word();
    KernelModel target = (KernelModel) context.network().populations().get(projection.to()).model();
    keep = arithmetic.word(target.keep(), Decay.BITS);
    leaks = target.keep() < 1;
    stream = context.stream(projection.name(), "input trace");
    filtered = needs.filtersInput() ? new Registers(arithmetic, traces.size()) : traces;
    sums = new Registers(arithmetic, needs.counters() ? traces.size() : 0);
    operand = new Registers(arithmetic, traces.size());
  }

  /** Takes in the traces of a step. */
  void follow(long step) {
    followed = true;
    if (needs.filtersInput()) {
      long key = RandomWords.key(stream, step);
      for (int i = 0; i < filtered.size(); i++) {
        long before = filtered.get(i);
        long kept =
            before == 0 || !leaks
                ? before
                : arithmetic.multiply(
                    before, keep, Decay.BITS, Rounding.STOCHASTIC, RandomWords.word(key, i));
        filtered.set(i, arithmetic.add(kept, traces.get(i)));
      }
      filtered.fit(VectorState.COUNTER, overflows, Overflows.Word.TRACE);
    }
    for (int i = 0; i < sums.size(); i++) {
      sums.add(i, filtered.get(i));
    }
    sums.fit(VectorState.COUNTER, overflows, Overflows.Word.TRACE);
  }

  /** Returns how many registers each trace has updated since the last call. */
  int takeUpdates() {
    int updates = followed ? needs.registersPerTrace() : 0;
    followed = false;
    return updates;
  }

  /** Makes the operand this step's input traces, times a factor that has so many fraction bits. */
  void scale(long factor, int fractionBits) {
    for (int i = 0; i < operand.size(); i++) {
      setOperand(i, arithmetic.multiply(filtered.get(i), factor, fractionBits));
    }
  }

  /** Makes the operand the mean of the input traces over the steps that the counters cover. */
  void average(int steps) {
    for (int i = 0; i < operand.size(); i++) {
      setOperand(i, arithmetic.divide(sums.get(i), steps));
    }
  }

  private void setOperand(int index, long word) {
    operand.set(index, arithmetic.fit(word, traceWord, overflows, Overflows.Word.TRACE));
  }

  Registers operand() {
    return operand;
  }

  void clearCounters() {
    sums.clear();
  }

  void clear() {
    clearCounters();
    if (needs.filtersInput()) {
      filtered.clear();
    }
  }

  void state(StateCodec codec) {
    sums.state(codec);
    if (needs.filtersInput()) {
      filtered.state(codec);
    }
  }
}
