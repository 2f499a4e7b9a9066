package dev.picospike.studies.report;

import dev.picospike.formats.text.Documents;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.job.Resources;
import java.util.List;
import java.util.stream.Collectors;

/** Puts results, the chart library and the page's script into one file. */
public final class ReportPage {
  public static final String FILE = "report.html";
  public static final String DATA = "charts.json";

  /** In a command's charts: whole results to show in place of its own. */
  public static final String RESULTS = "results";

  private static final String CHART_LIBRARY =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

  /** They share one scope, and the last one lays out the page. */
  private static final List<String> SCRIPTS =
      List.of(
          "words",
          "page",
          "charts",
          "answer",
          "comparison",
          "energy",
          "floor",
          "activity",
          "learning",
          "details",
          "sweep-plot",
          "sweep",
          "main");

  private ReportPage() {}

  /** Returns one result as the page's script reads it. */
  public static Node result(String name, Node summary, Node charts) {
    return new Node.Mapping().put("name", name).put("summary", summary).put("charts", charts);
  }

  /** Returns the page of one result, or the comparison of several. */
  public static String of(List<Node> results) {
    SettingDifferences settings =
        SettingDifferences.of(results.stream().map(ReportPage::summaryOf).toList());
    Node data =
        new Node.Mapping()
            .put("results", Node.list(results.stream()))
            .put("differences", settings.write())
            .put("all_settings_known", settings.complete());
    String[] parts = resource("report.html").split("/\\* insert \\*/", -1);
    return parts[0]
        + resource("report.css")
        + parts[1]
        // With no '<' in the data, no name can end the script or open a tag.
        + Documents.json(data, false).replace("<", "\\u003c")
        + parts[2]
        + resource(CHART_LIBRARY)
        + parts[3]
        + SCRIPTS.stream().map(script -> resource(script + ".js")).collect(Collectors.joining())
        + parts[4];
  }

  private static Node.Mapping summaryOf(Node result) {
    return result instanceof Node.Mapping fields
            && fields.entries().get("summary") instanceof Node.Mapping summary
        ? summary
        : new Node.Mapping();
  }

  private static String resource(String name) {
    return Resources.text(ReportPage.class, name);
  }
}
