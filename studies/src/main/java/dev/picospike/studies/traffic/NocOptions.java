package dev.picospike.studies.traffic;

import dev.picospike.core.Limits;
import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.noc.Direction;
import dev.picospike.noc.LinkTiming;
import dev.picospike.noc.NocSettings;
import dev.picospike.noc.Routing;
import dev.picospike.noc.Topology;
import dev.picospike.noc.traffic.Traffic;
import dev.picospike.noc.traffic.TrafficPattern;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Option;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The options of noc, and the network and the loads that they describe. */
final class NocOptions {
  private static final Option MESH = Option.value("mesh", "WxH", "8x8", "Routers along x and y.");
  private static final Option TOPOLOGY =
      Option.value("topology", "KIND", "mesh", "mesh or torus.").among(Kind.values());
  private static final Option CONCENTRATION =
      Option.value("concentration", "N", "1", "Terminals on each router.");
  private static final Option TRAFFIC =
      Option.value(
              "traffic", "PATTERN", "uniform", "uniform, transpose, bitcomp, hotspot or neighbour.")
          .among(TrafficPattern.values());
  private static final Option RATE =
      Option.value(
          "rate",
          "R",
          "0.1",
          "Flits for each terminal and cycle: one, a list, or FROM:TO:STEP to find saturation.");
  private static final Option CHANNELS = Option.value("vcs", "N", "2", "Virtual channels.");
  private static final Option BUFFER =
      Option.value("buffer", "FLITS", "8", "The depth of each virtual channel.");
  private static final Option PACKET =
      Option.value("packet-flits", "N", "1", "The length of a packet.");
  private static final Option ROUTER_CYCLES =
      Option.value("router-cycles", "N", "3", "A head flit's cycles in a router, 3 or more.");
  private static final Option ROUTING =
      Option.value(
              "routing",
              "KIND",
              "xy",
              "xy, west-first (adaptive) or minimal (adaptive; can deadlock).")
          .among(Routing.values());
  private static final Option PLANES = Option.value("planes", "N", "1", "Physical networks.");
  private static final Option LINK_CYCLES =
      Option.value("link-cycles", "N", "1", "A link's latency, or four: east,west,north,south.");
  private static final Option BOARD =
      Option.value("board", "WxH", "1x1", "Chips along x and y, each with the whole mesh.");
  private static final Option CHIP_LINK =
      Option.value("chip-link-cycles", "N", "10", "The latency of a link between chips.");
  private static final Option CHIP_FLIT =
      Option.value("chip-flit-cycles", "N", "1", "Cycles from one flit to the next between chips.");
  private static final Option HOTSPOT =
      Option.value(
          "hotspot-share", "P", "0.2", "The share of hotspot traffic that goes to the centre.");
  private static final Option WARM_UP =
      Option.value("warm-up", "CYCLES", "10000", "Cycles before the measurement.");
  private static final Option CYCLES =
      Option.value("cycles", "CYCLES", "30000", "Measured cycles.");
  static final List<Option> ALL =
      List.of(
          MESH,
          TRAFFIC,
          RATE,
          CHANNELS,
          BUFFER,
          PACKET,
          ROUTER_CYCLES,
          TOPOLOGY,
          CONCENTRATION,
          ROUTING,
          PLANES,
          LINK_CYCLES,
          BOARD,
          CHIP_LINK,
          CHIP_FLIT,
          HOTSPOT,
          WARM_UP,
          CYCLES,
          Option.SEED,
          Option.OUT);

  private static final int MAX_RATES = 1000;

  private enum Kind {
    MESH,
    TORUS
  }

  private NocOptions() {}

  /** The network itself gives the reason why a value is impossible. */
  private static int number(Arguments arguments, Option option) {
    return arguments.count(option, -Integer.MAX_VALUE, Integer.MAX_VALUE);
  }

  private static int[] numbers(
      Arguments arguments, Option option, String separator, Set<Integer> counts, String form) {
    String[] parts = arguments.text(option).split(separator, -1);
    if (!counts.contains(parts.length)) {
      throw arguments.error(
          option, "is " + Names.quote(arguments.text(option)) + ".", "Write it as " + form + ".");
    }
    return Arrays.stream(parts)
        .mapToInt(
            part ->
                (int)
                    Numbers.whole(
                        part.strip(), 1, 1 << 15, "--" + option.name(), arguments.origin(option)))
        .toArray();
  }

  static NocSettings settings(Arguments arguments) {
    int[] mesh = numbers(arguments, MESH, "[xX\u00D7]", Set.of(2), "8x8");
    int[] board = numbers(arguments, BOARD, "[xX\u00D7]", Set.of(2), "2x1");
    int[] links = numbers(arguments, LINK_CYCLES, ",", Set.of(1, Direction.COUNT), "1, or 2,2,3,3");
    Topology topology =
        new Topology(
            mesh[0] * board[0],
            mesh[1] * board[1],
            number(arguments, CONCENTRATION),
            arguments.choice(TOPOLOGY, Kind.class) == Kind.TORUS,
            mesh[0],
            mesh[1]);
    LinkTiming timing =
        new LinkTiming(
            links[0],
            links[1 % links.length],
            links[2 % links.length],
            links[3 % links.length],
            1,
            1,
            number(arguments, CHIP_LINK),
            number(arguments, CHIP_FLIT));
    return new NocSettings(
        topology,
        arguments.choice(ROUTING, Routing.class),
        number(arguments, PLANES),
        number(arguments, CHANNELS),
        number(arguments, BUFFER),
        number(arguments, ROUTER_CYCLES),
        timing,
        false);
  }

  static List<Traffic> loads(Arguments arguments) {
    TrafficPattern pattern =
        Names.parse(
            TrafficPattern.class,
            arguments.text(TRAFFIC).replace("neighbor", "neighbour"),
            "--traffic",
            arguments.origin(TRAFFIC));
    if (pattern != TrafficPattern.HOTSPOT) {
      arguments.refuse("the traffic has no hotspot", HOTSPOT);
    }
    return Arrays.stream(rates(arguments))
        .mapToObj(
            rate ->
                new Traffic(
                    pattern,
                    rate,
                    number(arguments, PACKET),
                    arguments.real(HOTSPOT, 0, 1),
                    number(arguments, WARM_UP),
                    number(arguments, CYCLES),
                    arguments.seed()))
        .toList();
  }

  private static double[] rates(Arguments arguments) {
    String text = arguments.text(RATE);
    List<BigDecimal> parts =
        Arrays.stream(text.split(text.contains(":") ? ":" : ",", -1))
            .map(part -> Numbers.decimal(part, "--rate", arguments.origin(RATE)))
            .toList();
    if (!text.contains(":")) {
      return parts.stream().mapToDouble(BigDecimal::doubleValue).toArray();
    }
    if (parts.size() != 3
        || parts.get(2).signum() <= 0
        || parts.get(0).compareTo(parts.get(1)) > 0) {
      throw arguments.error(
          RATE,
          "is " + Names.quote(text) + ", which is an empty range.",
          "Write FROM:TO:STEP, such as 0.1:0.5:0.1.");
    }
    double[] rates =
        Stream.iterate(
                parts.get(0),
                rate -> rate.compareTo(parts.get(1)) <= 0,
                rate -> rate.add(parts.get(2)))
            .limit(MAX_RATES + 1)
            .mapToDouble(BigDecimal::doubleValue)
            .toArray();
    Limits.require(rates.length, MAX_RATES, "rates", arguments.origin(RATE));
    return rates;
  }
}
