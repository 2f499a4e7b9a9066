package dev.picospike.formats.data;

import dev.picospike.core.Limits;
import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.core.arithmetic.SpikeValues;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.machine.SpikeTrain;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.NeuronModel;
import dev.picospike.core.network.Population;
import dev.picospike.formats.events.EventSelection;
import dev.picospike.formats.events.InputSpikes;
import dev.picospike.formats.events.Recording;
import dev.picospike.formats.events.RecordingFiles;
import dev.picospike.formats.events.RecordingOptions;
import dev.picospike.formats.text.CsvWriter;
import dev.picospike.formats.text.Header;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Table;
import dev.picospike.formats.text.TableRow;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Reads what is fed to a network: spikes by step, or a sensor's recording. */
public final class SpikeFiles {
  private static final List<String> COLUMNS = List.of("step", "population", "neuron");
  private static final List<String> UNNAMED = List.of("step", "neuron");

  private SpikeFiles() {}

  /**
   * Reads input spikes, from a table of them or from an event recording.
   *
   * @param checkStop is called now and then, and may throw to end the work
   */
  public static InputSpikes inputs(
      Path file,
      Origin namedAt,
      NetworkSpec network,
      RecordingOptions options,
      InputFiles files,
      Runnable checkStop) {
    Recording recording = RecordingFiles.open(file, namedAt, files);
    if (recording != null) {
      return options.spikes(recording, network, files, checkStop);
    }
    SpikeTrain spikes = inputTable(file, namedAt, network, files);
    if (!options.selection().equals(EventSelection.ALL)) {
      throw Origin.of(file)
          .error(
              "this is a table of spikes, and only an event recording has pixels and times to"
                  + " choose from.",
              "Leave out --crop, --downsample, --polarity, --span and --clock.");
    }
    if (options.binSeconds() != null) {
      files.note("--bin is for event recordings, and a table of spikes has its steps already.");
    }
    return InputSpikes.of(spikes);
  }

  /** Reads input spikes from a table of {@code step,population,neuron}. */
  public static SpikeTrain inputTable(
      Path file, Origin namedAt, NetworkSpec network, InputFiles files) {
    return spikes(
        Table.read(files, file, namedAt), network, NeuronModel::isInput, "an input", files);
  }

  public static SpikeTrain targets(
      Path file, Origin namedAt, NetworkSpec network, InputFiles files) {
    if (network.populationsWhere(NeuronModel::isVisible).length == 0) {
      throw network
          .origin()
          .error(
              "a target was given, and the network has no visible neurons to clamp.",
              "Give a glm population visible: true.");
    }
    return spikes(
        Table.read(files, file, namedAt), network, NeuronModel::isVisible, "a visible glm", files);
  }

  private static SpikeTrain spikes(
      Table table,
      NetworkSpec network,
      Predicate<NeuronModel> accepts,
      String kind,
      InputFiles files) {
    List<String> accepted =
        Arrays.stream(network.populationsWhere(accepts))
            .mapToObj(index -> network.populations().get(index).name())
            .toList();
    // Where only one population can be meant, the table need not name it. With any other
    // column it must, since a misspelt name would pass for remarks.
    Header found = Header.find(table, UNNAMED.stream().map(List::of).toList());
    boolean unnamed =
        accepted.size() == 1
            && found != null
            && found.names().stream()
                .allMatch(name -> UNNAMED.contains(name) || name.equals("value"));
    Header header = Header.require(table, unnamed ? UNNAMED : COLUMNS, List.of("value"), files);
    int valueColumn = header.column("value");
    int[] columns = COLUMNS.stream().mapToInt(header::column).toArray();
    List<String> neuronNames =
        network.populations().stream()
            .map(population -> "a neuron of '" + population.name() + "'")
            .toList();
    SpikeTrain.Builder spikes = new SpikeTrain.Builder(network);
    header.forEach(
        row -> {
          String name = columns[1] < 0 ? accepted.get(0) : CsvWriter.unescape(row.text(columns[1]));
          int index = network.indexOf(name, row.origin());
          if (!accepts.test(network.populations().get(index).model())) {
            throw row.origin()
                .error(
                    "'" + name + "' is not " + kind + " population.",
                    Names.suggest(name, accepted));
          }
          spikes.add(
              row.whole(columns[0], "step", 0, SpikeTrain.MAX_STEP),
              index,
              (int)
                  row.whole(
                      columns[2],
                      neuronNames.get(index),
                      0,
                      network.populations().get(index).size() - 1),
              value(row, valueColumn, network.populations().get(index)));
        });
    return spikes.build();
  }

  private static int value(TableRow row, int column, Population population) {
    int value =
        row.text(column).isEmpty()
            ? 1
            : (int) row.whole(column, "a spike's value", SpikeValues.MIN, SpikeValues.MAX);
    if (value != 1 && !population.model().isGraded()) {
      throw row.origin()
          .error(
              "this spike has the value " + value + ", and '" + population.name() + "' is binary.",
              "Write 1, or give that input graded: true.");
    }
    return value;
  }

  /** Reads {@code step,reward}. Rewards of one step add up. */
  public static NavigableMap<Long, Double> rewards(Path file, Origin namedAt, InputFiles files) {
    Header header =
        Header.require(
            Table.read(files, file, namedAt), List.of("step", "reward"), List.of(), files);
    NavigableMap<Long, Double> rewards = new TreeMap<>();
    int step = header.column("step");
    int reward = header.column("reward");
    header.forEach(
        row ->
            rewards.merge(
                row.whole(step, "step", 0, Limits.STEPS),
                row.real(reward, "reward", -Engine.MAX_REWARD, Engine.MAX_REWARD),
                Double::sum));
    return rewards;
  }
}
