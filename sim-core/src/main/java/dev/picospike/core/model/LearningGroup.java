package dev.picospike.core.model;

/** A population whose learning rate can follow a schedule. */
public interface LearningGroup extends NeuronGroup {
  /** Sets the learning rate to that of the network's file, halved so many times. */
  void setRateHalvings(int halvings);
}
