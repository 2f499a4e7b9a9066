package dev.picospike.formats.events;

import dev.picospike.core.engine.Engine;
import dev.picospike.core.machine.SpikeTrain;
import dev.picospike.core.machine.Stimulus;

/** The spikes that drive a run, whether they are held in memory or read as it goes. */
public interface InputSpikes extends Stimulus {
  /** Returns how many events fell on a neuron that already had a spike in that step. */
  long merged();

  /** Returns how many spikes lie at or after a step. */
  long countFrom(long step);

  /** Returns the step after the last spike. */
  long end();

  static InputSpikes of(SpikeTrain train) {
    return new InputSpikes() {
      @Override
      public long merged() {
        return train.merged();
      }

      @Override
      public long countFrom(long step) {
        return train.countFrom(step);
      }

      @Override
      public long end() {
        return train.end();
      }

      @Override
      public void before(Engine engine) {
        train.before(engine);
      }
    };
  }
}
