package dev.picospike.core.machine;

import dev.picospike.core.engine.Engine;

/** What reaches the chip from outside in each step: inputs, targets and rewards. */
public interface Stimulus {
  Stimulus NONE = engine -> {};

  /** Feeds the inputs and targets of the engine's next step. */
  void before(Engine engine);

  /** Sees the step's spikes, and may answer with a reward or the end of the sample. */
  default void after(Engine engine) {}

  default Stimulus and(Stimulus other) {
    Stimulus first = this;
    return new Stimulus() {
      @Override
      public void before(Engine engine) {
        first.before(engine);
        other.before(engine);
      }

      @Override
      public void after(Engine engine) {
        first.after(engine);
        other.after(engine);
      }
    };
  }
}
