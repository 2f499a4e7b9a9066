package dev.picospike.formats;

import dev.picospike.core.Origin;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.formats.hdf5.Hdf5;
import dev.picospike.formats.layers.UserLayers;
import dev.picospike.formats.network.NetworkEditor;
import dev.picospike.formats.network.NetworkReader;
import dev.picospike.formats.network.NetworkSetting;
import dev.picospike.formats.netx.NetxImport;
import dev.picospike.formats.netx.NetxLayer;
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
import dev.picospike.formats.values.ValueCoding;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A network file that has been read. Some formats need the chip to say what their neurons are.
 *
 * @param written the user's own layers, where the network's projections are not those
 */
public record NetworkSource(
    Function<Chip, Rounded> rounded, @Nullable Supplier<UserLayers> written, ValueCoding coding) {

  public static NetworkSource of(NetworkSpec network) {
    return of(Rounded.asWritten(network));
  }

  public static NetworkSource of(Rounded network) {
    return new NetworkSource(chip -> network, null, ValueCoding.PLAIN);
  }

  private static NetworkSource byChip(Function<Chip, NetworkSpec> network) {
    return new NetworkSource(network.andThen(Rounded::asWritten), null, ValueCoding.PLAIN);
  }

  /** Returns this source with a change made to whatever network it gives. */
  public NetworkSource then(UnaryOperator<Rounded> change) {
    return new NetworkSource(rounded.andThen(change), written, coding);
  }

  private NetworkSource with(List<NetworkSetting> settings, InputFiles files) {
    return settings.isEmpty()
        ? this
        : then(read -> read.withNetwork(NetworkEditor.edit(read.network(), settings, files)));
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
    return read(file, nir, List.of(), namedAt, files);
  }

  /** Also sets keys of its populations and projections. */
  public static NetworkSource read(
      Path file, NirOptions nir, List<NetworkSetting> settings, Origin namedAt, InputFiles files) {
    Origin origin = Origin.of(file);
    byte[] bytes = files.bytes(file, namedAt);
    boolean hdf5 = Hdf5.recognises(bytes);
    if (hdf5 && !Hdf5.read(bytes, origin, NetxLayer::recognises)) {
      NirImport.Result result =
          NirImport.convert(Hdf5.read(bytes, origin, NirGraph::read), nir, files);
      return new NetworkSource(chip -> result.rounded(), result.layers(), ValueCoding.PLAIN)
          .with(settings, files);
    }
    if (!nir.equals(NirOptions.NONE)) {
      files.note(origin.say("--dt and --reset are for reading NIR graphs, and this is not one."));
    }
    if (hdf5) {
      NetxImport.Result result =
          NetxImport.convert(Hdf5.read(bytes, origin, NetxLayer::readAll), files);
      return new NetworkSource(
              chip -> Rounded.asWritten(result.network()), result.layers(), result.coding())
          .with(settings, files);
    }
    String text = Text.decode(bytes, origin);
    if (Netlist.recognises(text)) {
      return byChip(Netlist.read(text, origin, files)::on).with(settings, files);
    }
    Node root = Yaml.parse(text, origin);
    Set<String> keys = root instanceof Node.Mapping mapping ? mapping.entries().keySet() : Set.of();
    if (keys.contains("network")) {
      return byChip(SanaFeYaml.read(root, files)::on).with(settings, files);
    }
    boolean chip = !Collections.disjoint(keys, List.of("architecture", "prices", "mesh", "base"));
    if (keys.isEmpty() || chip || keys.contains("sweep")) {
      throw root.origin()
          .error(
              "this is not a network"
                  + (chip
                      ? ": it is a chip, and belongs after --chip."
                      : keys.isEmpty() ? "." : ": it is a study, for picospike sweep."),
              "Give a Picospike network, a SANA-FE network, a NIR graph or a netx file.");
    }
    return of(
        NetworkReader.readRounded(
            NetworkEditor.edit(root, settings), InputFiles.folderOf(file), files));
  }
}
