package dev.picospike.core.program;

import dev.picospike.core.words.NeuronWords;

/** A program as JVM code. */
interface CompiledUpdate {
  /** Takes the slots from {@code from} up to {@code to} through one step. */
  void update(NeuronWords words, long step, int from, int to);
}
