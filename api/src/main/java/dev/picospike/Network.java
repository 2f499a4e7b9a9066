package dev.picospike;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.Origin;
import dev.picospike.formats.NetworkSource;
import dev.picospike.formats.npy.NpyWriter;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Sha256;
import dev.picospike.studies.setup.NetworkChanges;
import java.util.HashMap;
import java.util.Map;

/** A network, from {@link Networks}. It is immutable, and any number of simulations may use it. */
public final class Network {
  final NetworkSource source;
  final InputFiles files;
  final Given given;

  private final NetworkSource asRead;
  private final NetworkChanges changes;

  Network(NetworkSource source, InputFiles files, Given options) {
    this(source, NetworkChanges.NONE, files, options.and(new Given(Map.of(), files.contents())));
  }

  private Network(NetworkSource asRead, NetworkChanges changes, InputFiles files, Given given) {
    this.asRead = asRead;
    this.changes = changes;
    this.source = asRead.then(network -> changes.applyTo(network, asRead.coding(), files));
    this.files = files;
    this.given = given;
  }

  /**
   * Returns this network with each layer rescaled, and its weights rounded to so many bits, sign
   * included. Thresholds and biases take the same scale. It starts from the weights as they were
   * read.
   */
  public Network withWeightBits(int bits) {
    return with(given.with("weight-bits", Integer.toString(bits)), "weight-bits");
  }

  /**
   * Returns this network with each layer cleared every so many steps, as a new frame reaches it.
   */
  public Network withResetInterval(int steps) {
    return with(given.with("reset-interval", Integer.toString(steps)), "reset-interval");
  }

  /**
   * Returns this network with an image, one value for each input neuron, as its first layer's
   * constant biases.
   */
  public Network withBias(double[] values) {
    byte[] content = NpyWriter.bytes(new double[][] {values});
    // Networks share their files, so each content has a name of its own.
    String name = "(bias " + Sha256.of(content).substring(0, 12) + ").npy";
    files.supply(name, content);
    return with(given.withFile("bias", name, content), "bias");
  }

  private Network with(Given changed, String option) {
    Map<String, String> texts = new HashMap<>();
    changes.store(texts);
    texts.put(option, requireNonNull(changed.values().get(option)).get(0));
    return new Network(asRead, NetworkChanges.fromStored(texts, Origin.NONE), files, changed);
  }
}
