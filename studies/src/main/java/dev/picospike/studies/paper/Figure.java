package dev.picospike.studies.paper;

import dev.picospike.core.Numbers;
import dev.picospike.formats.text.Header;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.job.OutputFolder;
import dev.picospike.studies.job.Spread;
import dev.picospike.studies.present.TextTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Lines of means with their spread over seeds, as a table and as a plot. */
record Figure(
    String name, String title, String xName, String yName, Map<String, List<Point>> lines) {
  /** A mean and its spread, both ways. */
  record Point(double x, Spread y) {}

  Figure(String name, String title, String xName, String yName) {
    this(name, title, xName, yName, new LinkedHashMap<>());
  }

  void add(String line, double x, Spread y) {
    lines.computeIfAbsent(line, unused -> new ArrayList<>()).add(new Point(x, y));
  }

  /** Returns each line's means and their spread, as a table with a row for each point. */
  String text() {
    TextTable table = new TextTable("lrrr").row("", xName, yName, "Deviation");
    lines.forEach(
        (line, points) ->
            points.forEach(
                point ->
                    table.row(
                        line,
                        Numbers.plain(point.x()),
                        Numbers.rounded(point.y().mean(), 4),
                        Numbers.rounded(point.y().deviation(), 2))));
    return table.toString();
  }

  void write(OutputFolder out, Job job) {
    job.table(
        name + ".csv",
        csv -> {
          csv.row("line", Header.normal(xName), Header.normal(yName), "sd");
          lines.forEach(
              (line, points) ->
                  points.forEach(
                      point ->
                          csv.text(line)
                              .real(point.x())
                              .real(point.y().mean())
                              .real(point.y().deviation())
                              .endRow()));
        });
    out.write(name + ".svg", new LinePlot(this).svg());
  }
}
