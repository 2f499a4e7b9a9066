package dev.picospike.studies.paper;

import dev.picospike.core.Numbers;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Draws a figure as a file of its own. The report's chart library needs a browser, and this must
 * not.
 */
final class LinePlot {
  /** Okabe and Ito's colours, which the colour-blind can tell apart. */
  private static final List<String> COLOURS =
      List.of("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00");

  private static final int LEFT = 70;
  private static final int RIGHT = 620;
  private static final int TOP = 60;
  private static final int BOTTOM = 330;
  private static final int MOST_MARKED = 20;

  private final Figure figure;
  private final StringBuilder svg = new StringBuilder();
  private final Scale across;
  private final Scale up;

  private record Scale(double low, double high, double tick, int from, int to) {
    static Scale over(DoubleStream values, int from, int to) {
      double[] sorted = values.filter(Double::isFinite).sorted().toArray();
      double least = sorted.length == 0 ? 0 : sorted[0];
      double span =
          sorted.length == 0 || sorted[sorted.length - 1] == least
              ? 1
              : sorted[sorted.length - 1] - least;
      double power = StrictMath.pow(10, Math.floor(StrictMath.log10(span / 6)));
      double tick =
          DoubleStream.of(1, 2, 5, 10)
              .map(factor -> factor * power)
              .filter(step -> span / step <= 7)
              .findFirst()
              .orElseThrow();
      return new Scale(
          Math.floor(least / tick) * tick, Math.ceil((least + span) / tick) * tick, tick, from, to);
    }

    double at(double value) {
      return from + (value - low) / (high - low) * (to - from);
    }

    DoubleStream ticks() {
      return IntStream.rangeClosed(0, (int) Math.round((high - low) / tick))
          .mapToDouble(index -> Math.rint(low / tick + index) * tick);
    }
  }

  LinePlot(Figure figure) {
    this.figure = figure;
    List<Figure.Point> points = figure.lines().values().stream().flatMap(List::stream).toList();
    across = Scale.over(points.stream().mapToDouble(Figure.Point::x), LEFT, RIGHT);
    up =
        Scale.over(
            points.stream()
                .flatMapToDouble(
                    point ->
                        DoubleStream.of(
                            point.y().mean() - point.y().deviation(),
                            point.y().mean() + point.y().deviation())),
            BOTTOM,
            TOP);
  }

  String svg() {
    add(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 640 380' font-family='sans-serif'"
            + " font-size='12' text-anchor='middle'><rect width='640' height='380' fill='white'/>");
    add(
        "<text x='345' y='20' font-size='14' font-weight='bold'>%s</text><text x='345'"
            + " y='368'>%s</text><text transform='translate(16 195) rotate(-90)'>%s</text>",
        figure.title().replace("&", "&amp;").replace("<", "&lt;"), figure.xName(), figure.yName());
    across
        .ticks()
        .forEach(
            tick ->
                add(
                    "<path d='M%1$.1f %2$dV%3$d' stroke='#ddd'/><text x='%1$.1f'"
                        + " y='348'>%4$s</text>",
                    across.at(tick), TOP, BOTTOM, Numbers.rounded(tick, 6)));
    up.ticks()
        .forEach(
            tick ->
                add(
                    "<path d='M%2$d %1$.1fH%3$d' stroke='#ddd'/><text x='64' y='%1$.1f' dy='4'"
                        + " text-anchor='end'>%4$s</text>",
                    up.at(tick), LEFT, RIGHT, Numbers.rounded(tick, 6)));
    int index = 0;
    for (Map.Entry<String, List<Figure.Point>> line : figure.lines().entrySet()) {
      String colour = COLOURS.get(index % COLOURS.size());
      List<Figure.Point> points =
          line.getValue().stream().filter(point -> Double.isFinite(point.y().mean())).toList();
      add(
          "<path d='M%1$d 40h18' stroke='%2$s' stroke-width='3'/><text x='%1$d' dx='22' y='44'"
              + " text-anchor='start'>%3$s</text>",
          LEFT + 138 * index++, colour, line.getKey());
      add(
          "<polyline fill='none' stroke='%s' stroke-width='1.8' points='%s'/>",
          colour,
          points.stream()
              .map(
                  point ->
                      String.format(
                          Locale.ROOT, "%.1f,%.1f", across.at(point.x()), up.at(point.y().mean())))
              .collect(Collectors.joining(" ")));
      for (Figure.Point point : points.size() > MOST_MARKED ? List.<Figure.Point>of() : points) {
        add(
            "<circle cx='%1$.1f' cy='%2$.1f' r='3' fill='%3$s'/><path d='M%1$.1f %4$.1fV%5$.1f'"
                + " stroke='%3$s'/>",
            across.at(point.x()),
            up.at(point.y().mean()),
            colour,
            up.at(point.y().mean() - point.y().deviation()),
            up.at(point.y().mean() + point.y().deviation()));
      }
    }
    return svg + "</svg>\n";
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
