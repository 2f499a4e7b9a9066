package dev.picospike;

import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.formats.NetworkSource;
import dev.picospike.formats.network.NetworkReader;
import dev.picospike.formats.nir.NirOptions;
import dev.picospike.formats.text.Documents;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.options.NetworkOptions;
import dev.picospike.studies.setup.MappingChoice;
import dev.picospike.studies.setup.NamedFile;
import dev.picospike.studies.setup.NetworkChanges;
import dev.picospike.studies.setup.NetworkRequest;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Networks from files and from code. Whatever is wrong with one is an {@link
 * IllegalArgumentException} that gives the place, the cause and the way out.
 */
public final class Networks {
  private Networks() {}

  /** Reads a Picospike or a SANA-FE network. */
  public static Network read(Path file) {
    return read(file, NirOptions.NONE);
  }

  /**
   * Reads a NIR graph at a time step in its own unit. A spike subtracts the threshold, or else
   * resets.
   */
  public static Network readNir(Path file, double timeStep, boolean subtracts) {
    Numbers.real(
        Double.toString(timeStep),
        Double.MIN_NORMAL,
        Double.MAX_VALUE,
        "the time step",
        Origin.NONE);
    return read(
        file,
        new NirOptions(timeStep, subtracts ? NirOptions.Reset.SUBTRACT : NirOptions.Reset.ZERO));
  }

  public static Builder builder() {
    return new Builder();
  }

  private static Network read(Path file, NirOptions options) {
    InputFiles files = new InputFiles();
    Given given = Given.NONE;
    for (Map.Entry<String, String> option :
        new NetworkRequest(NamedFile.of(file), options, NetworkChanges.NONE, MappingChoice.OWN)
            .stored()
            .entrySet()) {
      given = given.with(option.getKey(), option.getValue());
    }
    return new Network(NetworkSource.read(file, options, Origin.NONE, files), files, given);
  }

  /** Builds a network from the same keys as a network file has. */
  public static final class Builder {
    private final List<Node> models = new ArrayList<>();
    private final List<Node> populations = new ArrayList<>();
    private final List<Node> projections = new ArrayList<>();
    private final List<Node> mapping = new ArrayList<>();
    private Node learning = new Node.Mapping();

    private Builder() {}

    /**
     * Defines a neuron as a program, which populations may then name as their model.
     *
     * @param settings the keys of an item of {@code models}: {@code update}, and any of {@code
     *     state}, {@code parameters}, {@code ports}, {@code voltage} and {@code current}
     */
    public Builder model(String name, Settings settings) {
      models.add(settings.with("name", name).node);
      return this;
    }

    public Builder population(String name, int size, String model, Settings settings) {
      populations.add(settings.with("name", name).with("size", size).with("model", model).node);
      return this;
    }

    public Builder projection(String name, String from, String to, Settings settings) {
      projections.add(settings.with("name", name).with("from", from).with("to", to).node);
      return this;
    }

    /** Sets the network's learning block. */
    public Builder learning(Settings settings) {
      learning = settings.node;
      return this;
    }

    /** Puts the neurons from first to last, included, on a core of a tile. */
    public Builder map(String population, int first, int last, int tile, int core) {
      mapping.add(
          new Node.Mapping()
              .put("population", population)
              .put("neurons", first + ".." + last)
              .put("core", tile + "." + core));
      return this;
    }

    public Network build() {
      InputFiles files = new InputFiles();
      Node.Mapping root =
          new Node.Mapping()
              .put("format", NetworkReader.FORMAT)
              .put("models", Node.list(models.stream()))
              .put("populations", Node.list(populations.stream()))
              .put("projections", Node.list(projections.stream()))
              .put("mapping", Node.list(mapping.stream()))
              .put("learning", learning);
      return new Network(
          NetworkSource.of(NetworkReader.readRounded(root, Path.of(""), files)),
          files,
          Given.NONE.withFile(
              NetworkOptions.NETWORK.name(),
              "(network).yaml",
              Documents.yaml(root).getBytes(StandardCharsets.UTF_8)));
    }
  }
}
