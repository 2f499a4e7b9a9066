package dev.picospike.core.network;

/** A rule that changes integer weights. */
public interface LearningRule {
  int bitsPerSynapse();

  int bitsPerAxon();

  int bitsPerTarget();

  /** Returns whether it needs the broadcaster's reward. */
  boolean listens();
}
