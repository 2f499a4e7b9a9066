package dev.picospike.loihi;

/** The sign modes of Loihi's synapses, with the range of each. */
public enum WeightSign {
  MIXED(-256, 255),
  EXCITATORY(0, 255),
  INHIBITORY(-255, 0);

  final int min;
  final int max;

  WeightSign(int min, int max) {
    this.min = min;
    this.max = max;
  }
}
