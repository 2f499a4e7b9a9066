package dev.picospike.bench;

import dev.picospike.core.Origin;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.ChipSetting;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Draws chip designs, from Loihi's own to badly congested ones. */
final class RandomDesigns {
  /** A choice between settings, and the share of designs that make it. */
  private record Knob(double share, String... choices) {}

  private static final List<Knob> KNOBS =
      List.of(
          new Knob(
              0.4,
              "mesh.width=4 mesh.height=16",
              "mesh.width=32 mesh.height=2",
              "mesh.width=12 mesh.height=12 mesh.cores_per_tile=1",
              "mesh.width=4 mesh.height=4 mesh.cores_per_tile=8",
              "mesh.width=2 mesh.height=2 board.width=4 board.height=2",
              "mesh.width=1 mesh.height=2 board.width=4 board.height=4"),
          new Knob(
              0.6,
              "router.link_bits=1",
              "router.link_bits=2",
              "router.link_bits=4",
              "router.link_bits=8",
              "router.link_bits=16"),
          new Knob(
              0.6, "router.buffer=1", "router.buffer=2", "router.buffer=4", "router.buffer=64"),
          new Knob(0.4, "router.planes=1", "router.planes=1", "router.planes=4"),
          new Knob(0.3, "router.vcs=2", "router.vcs=4", "router.vcs=2 mesh.torus=true"),
          new Knob(0.3, "router.flit_cycles=1", "router.flit_cycles=40", "router.flit_cycles=100"),
          new Knob(0.15, "router.cycles=5", "router.cycles=30"),
          new Knob(0.15, "router.cycle_ps=500", "router.cycle_ps=2000"),
          new Knob(0.1, "prices.hop_east.time_ns=40 prices.hop_north.time_ns=40"),
          new Knob(
              0.3, "router.routing=west-first", "router.in_order=true", "router.multicast=true"),
          new Knob(0.5, "broadcast.wiring=tree", "broadcast.wiring=wire"));

  private RandomDesigns() {}

  /** Returns a design as {@code key=value} settings. It may be one that a chip refuses. */
  static List<String> draw(Random random, List<Integer> coreSizes) {
    List<String> settings = new ArrayList<>();
    settings.add("core.neurons=" + coreSizes.get(random.nextInt(coreSizes.size())));
    for (Knob knob : KNOBS) {
      if (random.nextDouble() < knob.share()) {
        settings.addAll(List.of(knob.choices()[random.nextInt(knob.choices().length)].split(" ")));
      }
    }
    return settings;
  }

  static Chip apply(List<String> settings, Chip base) {
    return base.with(
        settings.stream()
            .map(setting -> setting.split("=", 2))
            .map(parts -> new ChipSetting(parts[0], parts[1], Origin.NONE))
            .toList(),
        Origin.NONE);
  }
}
