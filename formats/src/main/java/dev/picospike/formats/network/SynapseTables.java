package dev.picospike.formats.network;

import dev.picospike.core.Limits;
import dev.picospike.core.Origin;
import dev.picospike.core.network.DenseConnectivity;
import dev.picospike.core.network.ListedConnectivity;
import dev.picospike.core.network.Population;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.Header;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.formats.text.Table;
import dev.picospike.formats.text.TableRow;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Synapses that are written out: a list or a matrix, in a CSV file or in the network file itself.
 */
record SynapseTables(
    Fields fields,
    Population from,
    Population to,
    WeightRange range,
    int maxDelay,
    Path folder,
    InputFiles files) {
  /**
   * Returns the columns of a synapse's weights. Filters after the first may be left out, and then
   * repeat it.
   */
  static List<String> weightColumns(int count) {
    return IntStream.range(0, count)
        .mapToObj(filter -> filter == 0 ? "weight" : "weight_" + filter)
        .toList();
  }

  Wiring list() {
    fields.refuse("each listed synapse has its own", "weight", "delay");
    IntStream.Builder sources = IntStream.builder();
    IntStream.Builder targets = IntStream.builder();
    IntStream.Builder delays = IntStream.builder();
    DoubleStream.Builder weights = DoubleStream.builder();
    String pre = "pre (a neuron of '" + from.name() + "')";
    String post = "post (a neuron of '" + to.name() + "')";
    BiConsumer<TableRow, int[]> add =
        (row, columns) -> {
          sources.add((int) row.whole(columns[0], pre, 0, from.size() - 1));
          targets.add((int) row.whole(columns[1], post, 0, to.size() - 1));
          delays.add(columns[2] < 0 ? 0 : (int) row.whole(columns[2], "delay", 0, maxDelay));
          for (int filter = 0; filter < range.perSynapse(); filter++) {
            weights.add(
                range.read(row, columns[3 + filter] < 0 ? columns[3] : columns[3 + filter]));
          }
        };
    List<String> names =
        Stream.concat(Stream.of("pre", "post", "delay"), weightColumns(range.perSynapse()).stream())
            .toList();
    if (fields.node("synapses") instanceof Node.Sequence inline) {
      for (TableRow row : rowsOf(inline)) {
        if (row.size() != 3) {
          row.requireSize(4, "[pre, post, weight, delay] has");
        }
        add.accept(
            row,
            IntStream.range(0, names.size())
                .map(
                    column ->
                        column < 2
                            ? column
                            : column == 3 ? 2 : column == 2 && row.size() == 4 ? 3 : -1)
                .toArray());
      }
    } else {
      Header header =
          Header.require(table("synapses"), List.of("pre", "post", "weight"), names, files);
      int[] columns = names.stream().mapToInt(header::column).toArray();
      header.forEach(row -> add.accept(row, columns));
    }
    return Wiring.stored(
        new ListedConnectivity(
            from.size(),
            to.size(),
            sources.build().toArray(),
            targets.build().toArray(),
            delays.build().toArray()),
        weights.build().toArray());
  }

  Wiring matrix() {
    fields.refuse("the matrix holds the weights", "weight");
    long columns = (long) to.size() * range.perSynapse();
    Limits.require(columns * from.size(), Limits.SYNAPSES, "weights", fields.origin());
    Limits.requireHeap(columns * from.size() * Double.BYTES, "this matrix", fields.origin());
    double[] weights = new double[(int) (columns * from.size())];
    int[] rows = {0};
    Consumer<TableRow> add =
        row -> {
          row.requireSize((int) columns, "a row into '" + to.name() + "' needs");
          if (rows[0] == from.size()) {
            throw row.origin()
                .error(
                    "the matrix has more rows than the "
                        + from.size()
                        + " neurons of '"
                        + from.name()
                        + "'.",
                    "Give a row for each source, a column for each target, and no header.");
          }
          for (int column = 0; column < columns; column++) {
            weights[rows[0] * (int) columns + column] = range.read(row, column);
          }
          rows[0]++;
        };
    Origin origin = fields.node("matrix").origin();
    if (fields.node("matrix") instanceof Node.Sequence inline) {
      rowsOf(inline).forEach(add);
    } else {
      Table table = table("matrix");
      origin = table.origin();
      table.forEachAfter(
          table.skipTitles(row -> IntStream.range(0, row.size()).anyMatch(row::isNumber), files),
          add);
    }
    if (rows[0] < from.size()) {
      throw origin.error(
          "the matrix has "
              + rows[0]
              + " rows, and '"
              + from.name()
              + "' has "
              + from.size()
              + " neurons.",
          "Give a row for each source, and a column for each target.");
    }
    return Wiring.stored(
        new DenseConnectivity(from.size(), to.size(), fields.whole("delay", 0, maxDelay, 0)),
        weights);
  }

  private Table table(String key) {
    return Table.read(
        files,
        InputFiles.path(folder, fields.text(key), fields.node(key).origin()),
        fields.node(key).origin());
  }

  private static List<TableRow> rowsOf(Node.Sequence inline) {
    return inline.items().stream()
        .map(
            row ->
                new TableRow(
                    row.items("a row").stream().map(cell -> cell.text("a value")).toList(),
                    ',',
                    row.origin()))
        .toList();
  }
}
