package dev.picospike.core.timing;

/** The clock of cycle timing. */
record Clock(int cyclePicoseconds) {
  /** Returns the whole cycles that cover a time. */
  long cycles(long picoseconds) {
    return (picoseconds + cyclePicoseconds - 1) / cyclePicoseconds;
  }

  long picoseconds(long cycles) {
    return cycles * cyclePicoseconds;
  }

  long roundUp(long picoseconds) {
    return picoseconds(cycles(picoseconds));
  }
}
