package dev.picospike.core.timing;

/** The time of one step. It is reused in the next. */
public final class StepTime {
  long computePicoseconds;
  long stallPicoseconds;
  long barrierPicoseconds;
  long sendingPicoseconds;
  long receivingPicoseconds;
  long learningPicoseconds;
  long assumedPicoseconds;
  Bottleneck bottleneck = Bottleneck.BARRIER;
  int place;

  /** Returns the busiest core's own work, learning included. */
  public long computePicoseconds() {
    return computePicoseconds;
  }

  /** Returns the longest that any core worked on its neurons and the messages that they send. */
  public long sendingPicoseconds() {
    return sendingPicoseconds;
  }

  /** Returns the longest that any core worked on incoming messages. */
  public long receivingPicoseconds() {
    return receivingPicoseconds;
  }

  /** Returns the longest that any core learned. */
  public long learningPicoseconds() {
    return learningPicoseconds;
  }

  /** Returns the part of the cores' work and of the barrier that rests on assumed times. */
  public long assumedPicoseconds() {
    return assumedPicoseconds;
  }

  /** Returns the time added by waiting: for links, buffers, other cores or the broadcaster. */
  public long stallPicoseconds() {
    return stallPicoseconds;
  }

  public long barrierPicoseconds() {
    return barrierPicoseconds;
  }

  public long picoseconds() {
    return computePicoseconds + stallPicoseconds + barrierPicoseconds;
  }

  public Bottleneck bottleneck() {
    return bottleneck;
  }

  /** Returns the bottleneck's site, or its link's id. */
  public int place() {
    return place;
  }

  void blame(Bottleneck kind, int where) {
    bottleneck = kind;
    place = where;
  }
}
