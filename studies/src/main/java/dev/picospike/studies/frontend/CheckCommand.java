package dev.picospike.studies.frontend;

import dev.picospike.core.Names;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.CoreKind;
import dev.picospike.core.chip.Datasheet;
import dev.picospike.core.chip.StaticPower;
import dev.picospike.core.cost.CostSites;
import dev.picospike.core.cost.Footprints;
import dev.picospike.core.cost.ProgramPrice;
import dev.picospike.core.machine.KernelChoice;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.core.mapping.CoreUsage;
import dev.picospike.core.mapping.Fit;
import dev.picospike.core.mapping.Placer;
import dev.picospike.core.mapping.Resource;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Command;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.options.ChipOptions;
import dev.picospike.studies.options.NetworkOptions;
import dev.picospike.studies.present.CostSummary;
import dev.picospike.studies.present.Outcome;
import dev.picospike.studies.present.ProgramReport;
import dev.picospike.studies.present.QuantisationText;
import dev.picospike.studies.present.ResolvedSettings;
import dev.picospike.studies.present.TextTable;
import dev.picospike.studies.setup.LoadedNetwork;
import java.util.List;
import java.util.Optional;

/** Says whether a network fits a chip. */
public final class CheckCommand implements Command {
  @Override
  public Usage usage() {
    return new Usage(
        "check",
        "Say whether a network fits a chip, and if not, which limit it passes.",
        "picospike check examples/balanced/network.yaml --set core.neurons=256",
        NetworkOptions.withReading(
                List.of(
                    NetworkOptions.NETWORK,
                    ChipOptions.CHIP,
                    ChipOptions.SET,
                    NetworkOptions.MAPPING,
                    Option.OUT))
            .stream()
            .filter(option -> !option.equals(NetworkOptions.RESET_INTERVAL))
            .toList());
  }

  @Override
  public Outcome run(Arguments arguments, Job job) {
    Chip chip = ChipOptions.chip(arguments, job);
    LoadedNetwork loaded = NetworkOptions.request(arguments).load(chip, job);
    NetworkSpec network = loaded.network();
    Fit fit = Placer.check(network, chip);
    boolean fits = fit.problems().isEmpty();
    List<ProgramPrice> programs = ProgramPrice.unplaced(network, chip);
    if (fits) {
      Footprints footprints = Footprints.of(network, chip, fit.placement());
      programs = ProgramPrice.of(footprints, chip);
      // Building the machine finds all that a run would refuse.
      new Machine(footprints, chip, MachineOptions.DEFAULT.withKernel(KernelChoice.SCALAR))
          .engine()
          .clear();
    }
    int cores = fit.placement().plan().cores();
    TextTable table =
        new TextTable("lrr")
            .row("", "needed", "limit")
            .row("cores", Names.count(fit.cores().size()), Names.count(cores));
    Node.Mapping fullest = new Node.Mapping();
    for (Resource resource : Resource.values()) {
      Optional<CoreUsage> core = CoreUsage.fullest(fit.cores(), resource);
      long most = core.map(usage -> usage.of(resource)).orElse(0L);
      long limit = resource.limit(core.map(CoreUsage::kind).orElse(chip.cores().defaultKind()));
      fullest.put(Names.field(resource), most);
      table.row(
          resource.unit() + ", fullest core",
          Names.count(most),
          limit == CoreKind.UNLIMITED ? "none" : Names.count(limit));
    }
    List<String> problems =
        fit.problems().stream().map(problem -> String.valueOf(problem.getMessage())).toList();
    Node.Mapping summary =
        new Node.Mapping()
            .put("fits", fits)
            .put("chip", chip.name())
            .put("neurons", network.neuronsOnChip())
            .put("synapses", network.synapses())
            .put("cores_used", fit.cores().size())
            .put("cores", cores)
            .put("fullest_core", fullest)
            .put("weights_changed", network.weightsChanged())
            .put("problems", Node.list(problems.stream().map(Node::of)));
    ResolvedSettings.add(chip, summary);
    Datasheet sheet = chip.datasheet();
    CostSummary.addHardware(
        summary,
        sheet.areaMm2(),
        fits ? staticPower(sheet, new CostSites(fit.placement())) : sheet.staticPower());
    String text =
        "The network ("
            + Names.count(network.neuronsOnChip())
            + " neurons, "
            + Names.count(network.synapses())
            + " synapses) "
            + (fits ? "fits " : "does not fit ")
            + chip.name()
            + ".\n\n"
            + table
            + "\nThe weight encoding changes "
            + Names.count(network.weightsChanged())
            + " weights.\n";
    return new Outcome(
        summary,
        text
            + ProgramReport.addTo(programs, summary)
            + QuantisationText.addTo(loaded.quantisation(), summary),
        null,
        fits ? null : String.join("\n", problems));
  }

  private static StaticPower staticPower(Datasheet sheet, CostSites sites) {
    return sheet.staticPower(sites.chipsUsed(), sites.coresUsedByKind());
  }
}
