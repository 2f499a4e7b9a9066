package dev.picospike.formats;

import dev.picospike.core.Origin;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.formats.hdf5.Hdf5;
import dev.picospike.formats.layers.UserLayers;
import dev.picospike.formats.network.NetworkReader;
import dev.picospike.formats.nir.NirGraph;
import dev.picospike.formats.nir.NirImport;
import dev.picospike.formats.nir.NirOptions;
import dev.picospike.formats.quantise.Rounded;
import dev.picospike.formats.sanafe.Netlist;
import dev.picospike.formats.sanafe.SanaFeYaml;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.formats.text.Text;
import dev.picospike.formats.text.Yaml;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A network file that has been read. Some formats need the chip to say what their neurons are.
 *
 * @param written the user's own layers, where the network's projections are not those
 */
public record NetworkSource(
    Function<Chip, Rounded> rounded, @Nullable Supplier<UserLayers> written) {
  public static NetworkSource of(NetworkSpec network) {
    return of(Rounded.asWritten(network));
  }

  public static NetworkSource of(Rounded network) {
    return new NetworkSource(chip -> network, null);
  }

  private static NetworkSource byChip(Function<Chip, NetworkSpec> network) {
    return new NetworkSource(network.andThen(Rounded::asWritten), null);
  }

  public NetworkSpec on(Chip chip) {
    return rounded.apply(chip).network();
  }

  /** Returns the layers of this file's network, as its author sees them. */
  public UserLayers layersOf(NetworkSpec network) {
    return written == null ? UserLayers.of(network) : written.get();
  }

  /** Reads any network file. A new format is recognised here. */
  public static NetworkSource read(Path file, NirOptions nir, Origin namedAt, InputFiles files) {
    Origin origin = Origin.of(file);
    byte[] bytes = files.bytes(file, namedAt);
    if (Hdf5.recognises(bytes)) {
      NirImport.Result result =
          NirImport.convert(Hdf5.read(bytes, origin, NirGraph::read), nir, files);
      return new NetworkSource(chip -> result.rounded(), result.layers());
    }
    if (!nir.equals(NirOptions.NONE)) {
      files.note(origin.say("--dt and --reset are for reading NIR graphs, and this is not one."));
    }
    String text = Text.decode(bytes, origin);
    if (Netlist.recognises(text)) {
      return byChip(Netlist.read(text, origin, files)::on);
    }
    Node root = Yaml.parse(text, origin);
    Set<String> keys = root instanceof Node.Mapping mapping ? mapping.entries().keySet() : Set.of();
    if (keys.contains("network")) {
      return byChip(SanaFeYaml.read(root, files)::on);
    }
    boolean chip = !Collections.disjoint(keys, List.of("architecture", "prices", "mesh", "base"));
    if (keys.isEmpty() || chip || keys.contains("sweep")) {
      throw root.origin()
          .error(
              "this is not a network"
                  + (chip
                      ? ": it is a chip, and belongs after --chip."
                      : keys.isEmpty() ? "." : ": it is a study, for picospike sweep."),
              "Give a Picospike network, a SANA-FE network or a NIR graph.");
    }
    return of(NetworkReader.read(root, InputFiles.folderOf(file), files));
  }
}
