package dev.picospike.studies.sweep;

import dev.picospike.core.Origin;
import java.util.List;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;

/**
 * The finished points of a study. Threads may add to them.
 *
 * @param retimed those that were run again under cycle timing
 */
record Points(Plan plan, SortedMap<Long, PointResult> done, SortedMap<Long, PointResult> retimed) {
  Points(Plan plan) {
    this(plan, new ConcurrentSkipListMap<>(), new ConcurrentSkipListMap<>());
  }

  void add(PointResult result) {
    (result.retimed() ? retimed : done).put(result.point(), result);
  }

  /** Adds the points of some journals, all of which must be of this plan. */
  Points addAll(List<Points> journals, Origin folder) {
    for (Points journal : journals) {
      if (!journal.plan.equals(plan)) {
        throw folder.error(
            "it holds the results of a different study: the study file, a file that it reads, or"
                + " the program's version differs. Nothing was changed.",
            "Give each study a folder of its own.");
      }
      done.putAll(journal.done);
      retimed.putAll(journal.retimed);
    }
    return this;
  }
}
