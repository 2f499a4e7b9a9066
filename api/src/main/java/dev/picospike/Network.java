package dev.picospike;

import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.formats.NetworkSource;
import dev.picospike.formats.quantise.Requantiser;
import dev.picospike.formats.text.InputFiles;

/** A network, from {@link Networks}. It is immutable, and any number of simulations may use it. */
public final class Network {
  final NetworkSource source;
  final InputFiles files;

  Network(NetworkSource source, InputFiles files) {
    this.source = source;
    this.files = files;
  }

  /**
   * Returns this network with each layer rescaled, and its weights rounded to so many bits, sign
   * included. Thresholds and biases take the same scale.
   */
  public Network withWeightBits(int bits) {
    Numbers.whole(Integer.toString(bits), 1, Requantiser.MAX_BITS, "the weight bits", Origin.NONE);
    return new Network(
        new NetworkSource(
            source.rounded().andThen(network -> Requantiser.toBits(network, bits, files)),
            source.written()),
        files);
  }
}
