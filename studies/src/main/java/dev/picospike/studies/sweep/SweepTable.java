package dev.picospike.studies.sweep;

import dev.picospike.core.Numbers;
import dev.picospike.studies.table.RowWriter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A sweep's results as one table, with a row for each design. */
final class SweepTable {
  static final String FILE = "results.csv";

  /** What the columns of a design that was timed again start with. */
  private static final String RETIMED = "cycle.";

  private enum Kind {
    NUMBER,
    FLAG,
    TEXT
  }

  private record Field(String name, Kind kind, Function<PointResult, String> cell) {}

  private final SweepResult sweep;
  private final Plan plan;
  private final List<Field> fields = new ArrayList<>();

  SweepTable(SweepResult sweep) {
    this.sweep = sweep;
    plan = sweep.plan;
    plan.values()
        .forEach(
            (key, values) -> {
              int axis = fields.size();
              Kind kind =
                  values.stream().allMatch(value -> Numbers.decimalOrNull(value) != null)
                      ? Kind.NUMBER
                      : Set.of("true", "false").containsAll(values) ? Kind.FLAG : Kind.TEXT;
              fields.add(
                  new Field(key, kind, result -> values.get(plan.indices(result.point())[axis])));
            });
    fields.add(new Field("status", Kind.TEXT, PointResult::status));
    addFlag("pareto", result -> sweep.front.contains(result.point()));
    if (!plan.constraints().isEmpty()) {
      addFlag("feasible", sweep::isFeasible);
    }
    plan.figures().stream()
        .filter(figure -> !plan.values().containsKey(figure))
        .forEach(figure -> addFigure("", figure, result -> result));
    if (plan.confirms()) {
      addRetimed();
    }
  }

  private void addRetimed() {
    Function<PointResult, @Nullable PointResult> again =
        result -> sweep.retimed.get(result.point());
    fields.add(
        new Field(
            RETIMED + "status",
            Kind.TEXT,
            again.andThen(result -> result == null ? "" : result.status())));
    addFlag(RETIMED + "pareto", result -> sweep.retimedFront.contains(result.point()));
    Stream.of(
            plan.objectives().keySet(),
            plan.constraints().keySet(),
            List.of("chip_time_ns", "energy_pj.total"))
        .flatMap(Collection::stream)
        .distinct()
        .filter(plan.figures()::contains)
        .forEach(figure -> addFigure(RETIMED, figure, again));
  }

  private void addFlag(String name, Predicate<PointResult> holds) {
    fields.add(new Field(name, Kind.FLAG, result -> Boolean.toString(holds.test(result))));
  }

  private void addFigure(
      String prefix, String figure, Function<PointResult, @Nullable PointResult> source) {
    int index = plan.figures().indexOf(figure);
    BiConsumer<String, Function<PointResult, double[]>> add =
        (name, values) ->
            fields.add(
                new Field(
                    name,
                    Kind.NUMBER,
                    row -> {
                      PointResult result = source.apply(row);
                      double value =
                          result == null || !result.isOk()
                              ? Double.NaN
                              : values.apply(result)[index];
                      return Double.isFinite(value) ? Numbers.plain(value) : "";
                    }));
    add.accept(prefix + figure, PointResult::means);
    if (plan.seeds() > 1) {
      add.accept(prefix + figure + "_sd", PointResult::deviations);
    }
  }

  List<String> header() {
    return fields.stream().map(Field::name).toList();
  }

  List<String> row(PointResult result) {
    return fields.stream().map(field -> field.cell().apply(result)).toList();
  }

  void write(RowWriter rows) {
    rows.row(header());
    for (PointResult result : sweep.points) {
      for (Field field : fields) {
        String cell = field.cell().apply(result);
        switch (field.kind()) {
          case NUMBER -> rows.number(cell);
          case FLAG -> rows.flag(Boolean.parseBoolean(cell));
          case TEXT -> rows.text(cell);
        }
      }
      rows.endRow();
    }
  }
}
