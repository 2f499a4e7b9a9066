package dev.picospike.core.timing;

/** Hears what each part of the chip does within a step. */
public interface Timeline {
  /** The parts of a site that work side by side. */
  enum Track {
    NEURONS,
    SYNAPSES
  }

  /** Notes a stretch of work, timed from the start of the step. */
  void span(int site, Track track, String name, long startPicoseconds, long endPicoseconds);
}
