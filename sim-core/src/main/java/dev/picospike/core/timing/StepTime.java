package dev.picospike.core.timing;

/** The time of one step. It is reused in the next. */
public final class StepTime {
  long computePicoseconds;
  long stallPicoseconds;
  long barrierPicoseconds;
  Bottleneck bottleneck = Bottleneck.BARRIER;
  int place;

  /** Returns the busiest core's own work, learning included. */
  public long computePicoseconds() {
    return computePicoseconds;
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
