package dev.picospike.core.timing;

import dev.picospike.core.StateCodec;
import dev.picospike.core.activity.Activity;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.chip.Links;
import dev.picospike.noc.NocSettings;
import dev.picospike.noc.flow.Flows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/**
 * Each link's messages over a whole run. A step only counts each neuron's spikes, and their routes
 * are followed when someone asks.
 */
final class LinkTotals {
  private final Routes routes;
  private final NocSettings settings;
  private final Flows flows;
  private final Flows gradedFlows;
  private final int[] offsets;
  private final long[] unroutedSpikes;
  private long unroutedGathers;
  private long unroutedScatters;

  /** Takes the running number of each population's first neuron, and of the end. */
  LinkTotals(Routes routes, NocSettings settings, int[] offsets) {
    this.routes = routes;
    this.settings = settings;
    this.offsets = offsets;
    flows = new Flows(routes.graph, 1);
    gradedFlows = new Flows(routes.graph, 1);
    unroutedSpikes = new long[offsets[offsets.length - 1]];
  }

  void add(Activity activity) {
    for (int population = 0; population < activity.populationCount(); population++) {
      PopulationActivity own = activity.population(population);
      for (int i = 0; i < own.spikeCount(); i++) {
        unroutedSpikes[offsets[population] + own.spikes()[i]]++;
      }
    }
    unroutedGathers += activity.gathered() ? 1 : 0;
    unroutedScatters += activity.scattered() ? 1 : 0;
  }

  /** Returns the links that carried anything, plane by plane. */
  List<LinkLoad> loads(Links links, Clock clock) {
    route();
    List<LinkLoad> loads = new ArrayList<>();
    for (int plane = 0; plane < settings.planes(); plane++) {
      for (int link = 0; link < routes.graph.links(); link++) {
        long flits =
            flows.packets(link, plane) * links.flitsPerMessage()
                + gradedFlows.packets(link, plane) * links.forSpikes(true).flitsPerMessage();
        if (flits > 0) {
          loads.add(
              new LinkLoad(
                  routes.graph.describe(link, plane),
                  flits,
                  (double) routes.graph.busyCycles(link, flits) * clock.cyclePicoseconds(),
                  OptionalInt.empty()));
        }
      }
    }
    return loads;
  }

  private void route() {
    routes.addSpikes(unroutedSpikes, false, flows);
    routes.addSpikes(unroutedSpikes, true, gradedFlows);
    routes.addTrips(unroutedGathers, unroutedScatters, flows);
    Arrays.fill(unroutedSpikes, 0);
    unroutedGathers = 0;
    unroutedScatters = 0;
  }

  void state(StateCodec codec) {
    route();
    codec.named("link messages", flows.packetsByLink());
    codec.named("lane messages", flows.packetsByPinnedLane());
    if (routes.anyGraded()) {
      codec.named("graded link messages", gradedFlows.packetsByLink());
      codec.named("graded lane messages", gradedFlows.packetsByPinnedLane());
    }
  }
}
