package dev.picospike.studies.report;

import dev.picospike.formats.text.Documents;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.job.Resources;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts results, the chart library and the page's script into one file. */
public final class ReportPage {
  public static final String FILE = "report.html";
  public static final String DATA = "charts.json";

  /** In a command's charts: whole results to show in place of its own. */
  public static final String RESULTS = "results";

  private static final String CHART_LIBRARY =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

  private ReportPage() {}

  /** Returns one result as the page's script reads it. */
  public static Node result(String name, Node summary, Node charts) {
    return new Node.Mapping().put("name", name).put("summary", summary).put("charts", charts);
  }

  public static String of(List<Node> results) {
    // With no '<' in the data, no name can end the script or open a tag.
    String data = Documents.json(Node.list(results.stream()), false).replace("<", "\\u003c");
    String[] parts = Resources.text(ReportPage.class, "report.html").split("/\\* insert \\*/", -1);
    return parts[0]
        + data
        + parts[1]
        + Resources.text(ReportPage.class, CHART_LIBRARY)
        + parts[2]
        + Stream.of("page.js", "run.js", "sweep.js", "main.js")
            .map(script -> Resources.text(ReportPage.class, script))
            .collect(Collectors.joining())
        + parts[3];
  }
}
