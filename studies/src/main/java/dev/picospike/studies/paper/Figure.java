package dev.picospike.studies.paper;

import dev.picospike.formats.text.Header;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.job.OutputFolder;
import dev.picospike.studies.job.Spread;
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
