package dev.picospike.loihi.decimal;

import dev.picospike.fixedpoint.RandomWords;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Gives a population's noise. It has no state: each value follows from the step and the neuron. */
final class NoiseSource {
  private final Noise[] noises;
  private final long[] amplitudes;
  private final long[][] sequences;
  private final long voltageStream;
  private final long thresholdStream;
  private long step;
  private long voltageKey;
  private long thresholdKey;

  @SuppressWarnings("IdentityHashMapUsage") // Neurons that share a recording share one array.
  NoiseSource(List<Noise> models, long stream) {
    noises = models.toArray(Noise[]::new);
    amplitudes = models.stream().mapToLong(noise -> Decimals.value(noise.amplitude())).toArray();
    Map<double[], long[]> converted = new IdentityHashMap<>();
    sequences =
        models.stream()
            .map(
                noise ->
                    converted.computeIfAbsent(
                        noise.sequence(),
                        values -> Arrays.stream(values).mapToLong(Decimals::value).toArray()))
            .toArray(long[][]::new);
    voltageStream = RandomWords.stream(stream, "voltage");
    thresholdStream = RandomWords.stream(stream, "threshold");
  }

  void begin(long newStep) {
    step = newStep;
    voltageKey = RandomWords.key(voltageStream, step);
    thresholdKey = RandomWords.key(thresholdStream, step);
  }

  long ofVoltage(int neuron) {
    long value = 0;
    if (amplitudes[neuron] != 0) {
      // The word, made odd and moved to the top, is a fraction from -1/2 to 1/2 with a mean of 0.
      long fraction = ((long) RandomWords.word(voltageKey, neuron) << Integer.SIZE) | 1L << 31;
      value = Math.multiplyHigh(2 * amplitudes[neuron], fraction);
    }
    Noise noise = noises[neuron];
    if (noise.stride() > 0) {
      long[] sequence = sequences[neuron];
      value +=
          sequence[
              (int) ((noise.start() + step % sequence.length * noise.stride()) % sequence.length)];
    }
    return value;
  }

  long ofThreshold(int neuron) {
    int mask = noises[neuron].thresholdMask();
    return mask == 0 ? 0 : (RandomWords.word(thresholdKey, neuron) & mask) * Decimals.UNIT;
  }
}
