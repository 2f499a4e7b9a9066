package dev.picospike.studies.learn;

import dev.picospike.core.Names;
import dev.picospike.core.arithmetic.Overflows;
import dev.picospike.fixedpoint.Overflow;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.setup.EngineFacts;
import java.util.List;
import java.util.stream.IntStream;

/** Warns of the two ways in which training goes wrong and still gives a figure. */
final class TrainingWarnings {
  private TrainingWarnings() {}

  static void noteSaturation(EngineFacts engine, Job job) {
    List<String> populations =
        IntStream.range(0, engine.populations().size())
            .filter(
                index ->
                    engine.overflows().get(index).count(Overflows.Word.WEIGHT, Overflow.SATURATE)
                        > 0)
            .mapToObj(index -> Names.quote(engine.populations().get(index)))
            .toList();
    if (!populations.isEmpty()) {
      job.files()
          .note(
              "weights into ",
              populations,
              " saturated: learning pushed them past the range of their word. If the result"
                  + " suffers, lower the learning rate or give the weights more bits.");
    }
  }

  static void noteLockOn(LockOn lockOn, Job job) {
    if (lockOn.neurons() == 0) {
      return;
    }
    // The many runs of a study share one warning.
    String which =
        job.memo().remembers()
            ? "in some of the runs, hidden neurons"
            : Names.count(lockOn.neurons()) + " of the hidden neurons";
    job.files()
        .note(
            which
                + " locked on: by the end they fired in at least "
                + Math.round(100 * LockOn.SHARE)
                + " % of the steps, which costs energy and says little. Lower the learning rate.");
  }
}
