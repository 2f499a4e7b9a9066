package dev.picospike.studies.calibrate;

import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.formats.text.Header;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Table;
import dev.picospike.formats.text.TableRow;
import dev.picospike.studies.setup.NamedFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * One row of the user's table.
 *
 * @param result the folder of the same run in the simulator, as the table names it
 * @param energyPicojoules static energy included
 */
record Measurement(
    String result, Path folder, double energyPicojoules, double timeNanoseconds, Origin origin) {
  private static final String RESULT = "result";
  private static final String ENERGY = "energy_pj";
  private static final String TIME = "time_ns";
  private static final double LARGEST = 1e30;

  static List<Measurement> read(NamedFile file, InputFiles files) {
    Header header =
        Header.require(
            Table.read(files, file.path(), file.namedAt()),
            List.of(RESULT, ENERGY, TIME),
            List.of(),
            files);
    List<Measurement> rows = new ArrayList<>();
    header.forEach(
        row -> {
          String result = row.text(header.column(RESULT));
          if (result.isEmpty()) {
            throw row.origin()
                .error("this row names no result.", "Give the --out folder of the same run.");
          }
          rows.add(
              new Measurement(
                  result,
                  InputFiles.path(
                      InputFiles.folderOf(file.path()), result.replace('\\', '/'), row.origin()),
                  positive(row, header.column(ENERGY), ENERGY),
                  positive(row, header.column(TIME), TIME),
                  row.origin()));
        });
    return rows;
  }

  private static double positive(TableRow row, int column, String name) {
    if (row.text(column).isEmpty() || TableRow.isPlaceholder(row.text(column))) {
      throw row.origin()
          .error(
              "this row has no " + name + ".",
              "Give both the energy and the time, as static power needs both, or remove the row.");
    }
    double value = row.real(column, name, -LARGEST, LARGEST);
    if (value < 1 / LARGEST) {
      throw row.origin()
          .error(
              name + " is " + Numbers.plain(value) + ", and a run takes more than 0.",
              "Give what the whole run took, static energy included.");
    }
    return value;
  }
}
