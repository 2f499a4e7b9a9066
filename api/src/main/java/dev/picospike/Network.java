package dev.picospike;

import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.formats.NetworkSource;
import dev.picospike.formats.quantise.Requantiser;
import dev.picospike.formats.text.InputFiles;
import java.util.Map;

/** A network, from {@link Networks}. It is immutable, and any number of simulations may use it. */
public final class Network {
  final NetworkSource source;
  final InputFiles files;
  final Given given;

  private final NetworkSource asRead;

  Network(NetworkSource source, InputFiles files, Given options) {
    this(source, source, files, options.and(new Given(Map.of(), files.contents())));
  }

  private Network(NetworkSource asRead, NetworkSource source, InputFiles files, Given given) {
    this.asRead = asRead;
    this.source = source;
    this.files = files;
    this.given = given;
  }

  /**
   * Returns this network with each layer rescaled, and its weights rounded to so many bits, sign
   * included. Thresholds and biases take the same scale. It starts from the weights as they were
   * read.
   */
  public Network withWeightBits(int bits) {
    Numbers.whole(Integer.toString(bits), 1, Requantiser.MAX_BITS, "the weight bits", Origin.NONE);
    return new Network(
        asRead,
        asRead.then(network -> Requantiser.toBits(network, bits, files)),
        files,
        given.with("weight-bits", Integer.toString(bits)));
  }
}
