package dev.picospike.core.cost;

import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.Datasheet;
import dev.picospike.core.chip.NeuronDesign;
import dev.picospike.core.chip.Operation;
import dev.picospike.core.chip.Price;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What the neurons of a program cost on one kind of core, beside the chip's own neuron.
 *
 * @param step one neuron's access and update
 * @param logicMm2 of one core's neuron unit, if it were built for this program alone
 * @param memoryMm2 of the core memory that these neurons' words take
 */
public record ProgramPrice(
    NeuronDesign design,
    String coreKind,
    int neurons,
    Price step,
    double logicMm2,
    double memoryMm2,
    Price builtInStep,
    double builtInLogicMm2) {
  /** Neurons that pay the same: those of one population, kind of core and named unit. */
  private record Group(NeuronDesign design, int kindIndex, String soma) {}

  /** Returns the prices that a run of a placed network pays. */
  public static List<ProgramPrice> of(Footprints footprints, Chip chip) {
    Map<Group, Integer> sizes = new LinkedHashMap<>();
    for (Footprints.Account account : footprints.accounts()) {
      if (account.design() != null) {
        sizes.merge(
            new Group(
                account.design(),
                footprints.sites().kindIndex(account.site()),
                account.units().soma()),
            account.neurons(),
            Integer::sum);
      }
    }
    return sizes.entrySet().stream().map(size -> of(size.getKey(), size.getValue(), chip)).toList();
  }

  /** Returns the prices on the default kind of core, for a network that has no placement. */
  public static List<ProgramPrice> unplaced(NetworkSpec network, Chip chip) {
    List<ProgramPrice> prices = new ArrayList<>();
    for (Population population : network.populations()) {
      NeuronDesign design = population.model().design(population.name());
      if (design != null) {
        String soma =
            new UnitChooser(population, chip.cores().defaultKind().units(), "the chip")
                .defaults()
                .soma();
        prices.add(of(new Group(design, 0, soma), population.size(), chip));
      }
    }
    return prices;
  }

  private static ProgramPrice of(Group group, int neurons, Chip chip) {
    Datasheet sheet = chip.datasheet();
    NeuronDesign design = group.design();
    int kind = group.kindIndex();
    String soma = group.soma();
    return new ProgramPrice(
        design,
        chip.cores().kinds().get(kind).name(),
        neurons,
        sheet
            .programPrice(Operation.NEURON_ACCESS, soma, kind, design)
            .plus(sheet.programPrice(Operation.NEURON_UPDATE, soma, kind, design)),
        sheet.neuronUnitMm2(kind, design),
        sheet.coreMemoryMm2(kind, (double) neurons * design.memoryBits()),
        sheet
            .price(Operation.NEURON_ACCESS, soma, kind)
            .plus(sheet.price(Operation.NEURON_UPDATE, soma, kind)),
        sheet.neuronUnitMm2(kind, null));
  }
}
