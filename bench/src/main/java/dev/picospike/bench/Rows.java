package dev.picospike.bench;

import dev.picospike.core.Numbers;
import dev.picospike.studies.present.TextTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Gathers the rounds of each comparison, and prints them as a Markdown table. */
final class Rows {
  private final List<Host> hosts;
  private final Map<String, List<Round>> rounds = new LinkedHashMap<>();

  private record Round(Host host, double oursMicroseconds, double baselineMicroseconds) {
    double ratio() {
      return baselineMicroseconds / oursMicroseconds;
    }
  }

  Rows(List<Host> hosts) {
    this.hosts = hosts;
    System.out.println("| What | Against" + cells(Host::name));
    System.out.println("| --- | ---" + cells(host -> "---"));
  }

  List<Host> hosts() {
    return hosts;
  }

  /** Notes one round. Rounds with the same names make one row. */
  void add(
      String what,
      String baseline,
      Host host,
      double oursMicroseconds,
      double baselineMicroseconds) {
    rounds
        .computeIfAbsent(what + " | " + baseline, row -> new ArrayList<>())
        .add(new Round(host, oursMicroseconds, baselineMicroseconds));
  }

  /** Prints the rows so far, and then one that is no comparison. */
  void fact(String what, Function<Host, String> value) {
    print();
    System.out.println("| " + what + " |" + cells(value));
  }

  void print() {
    rounds.forEach(
        (names, all) ->
            System.out.println(
                "| "
                    + names
                    + cells(
                        host ->
                            cell(
                                all.stream()
                                    .filter(round -> round.host().equals(host))
                                    .toList()))));
    rounds.clear();
  }

  private String cells(Function<Host, String> cell) {
    return hosts.stream().map(cell).collect(Collectors.joining(" | ", " | ", " |"));
  }

  private static String cell(List<Round> own) {
    double[] ratios = own.stream().mapToDouble(Round::ratio).sorted().toArray();
    String range =
        ratios.length == 1
            ? ""
            : " ("
                + Numbers.rounded(ratios[0], 3)
                + " to "
                + Numbers.rounded(ratios[ratios.length - 1], 3)
                + ")";
    return "**"
        + Numbers.rounded(median(own, Round::ratio), 3)
        + "**"
        + range
        + ": "
        + time(median(own, Round::oursMicroseconds))
        + " against "
        + time(median(own, Round::baselineMicroseconds));
  }

  private static double median(List<Round> own, ToDoubleFunction<Round> figure) {
    return own.stream().mapToDouble(figure).sorted().toArray()[own.size() / 2];
  }

  static String time(double microseconds) {
    return TextTable.time(Double.parseDouble(Numbers.rounded(microseconds, 3)) * 1e3);
  }
}
