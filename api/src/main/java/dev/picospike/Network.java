package dev.picospike;

import dev.picospike.formats.NetworkSource;
import dev.picospike.formats.text.InputFiles;

/** A network, from {@link Networks}. It is immutable, and any number of simulations may use it. */
public final class Network {
  final NetworkSource source;
  final InputFiles files;

  Network(NetworkSource source, InputFiles files) {
    this.source = source;
    this.files = files;
  }
}
