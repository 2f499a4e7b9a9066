package dev.picospike.core.activity;

/** What a core does beyond updating neurons and passing spikes. */
public enum LearningOperation {
  SIGMOID,
  FILTER_UPDATE,
  KERNEL_PRODUCT,
  TRACE_UPDATE,
  ELIGIBILITY_UPDATE,
  WEIGHT_UPDATE,
  /** A teacher's spike that enters the chip. */
  TARGET_SPIKE,
  /** A word that a decoder reads from the chip. */
  READOUT,
  /** An output's error times a hidden neuron's feedback weight, under a vector signal. */
  FEEDBACK_PRODUCT
}
