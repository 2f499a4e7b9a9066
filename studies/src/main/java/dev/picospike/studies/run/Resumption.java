package dev.picospike.studies.run;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.chip.Effect;
import dev.picospike.core.chip.Scaling;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.formats.binary.Checkpoint;
import dev.picospike.formats.text.Sha256;
import dev.picospike.loihi.MixedModel;
import dev.picospike.loihi.decimal.DecimalModel;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.setup.Design;
import dev.picospike.studies.setup.MappingChoice;
import dev.picospike.studies.setup.NamedFile;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A checkpoint to go on from. The run must have the settings that it was made under. */
public record Resumption(NamedFile file, Checkpoint checkpoint) {
  private static final String NIR_OPTIONS = "dt and reset";
  private static final String DECIMALS = "neuron.decimals";

  public static Resumption read(NamedFile file) {
    return new Resumption(file, Checkpoint.read(file.path(), file.namedAt()));
  }

  /** A run that began by rounding an imported network's decimals goes on that way. */
  public Design continued(Design design, Job job) {
    if (checkpoint.settings().getOrDefault(DECIMALS, "false").equals("true")
        || design
                .network()
                .load(design.chip(), job)
                .network()
                .populationsWhere(
                    model ->
                        (model instanceof MixedModel mixed ? mixed.neurons() : model)
                            instanceof DecimalModel)
                .length
            == 0) {
      return design;
    }
    return new Design(
        design.network(), design.chip().with(DECIMALS, "false", file.namedAt()), design.options());
  }

  void noteCorrectedPrices(Design design, Job job) {
    Map<String, String> corrected =
        CorrectedPrices.between(
            checkpoint.settings(), design.chip().settingsAffecting(Effect.values()));
    if (!corrected.isEmpty()) {
      job.files()
          .note(
              file.origin()
                  .say(
                      "it was made before "
                          + String.join(", ", corrected.keySet())
                          + " was corrected. The whole run, from step 0, now has the new price."));
    }
  }

  void restore(Machine machine, Design design, Map<String, byte[]> networkFiles) {
    Map<String, String> now = settings(design, networkFiles);
    // A checkpoint may hold these as they were typed, such as 1e-3 for 0.001.
    String saved = checkpoint.settings().getOrDefault(NIR_OPTIONS, "");
    if (normal(saved).equals(now.get(NIR_OPTIONS))) {
      now.put(NIR_OPTIONS, saved);
    }
    // A checkpoint holds counts and times, and no energy, so all of it takes a corrected price.
    now.putAll(CorrectedPrices.between(checkpoint.settings(), now));
    if (!checkpoint.settings().containsKey("technology.scaling")
        && design.chip().datasheet().scaling() != Scaling.FIXED) {
      throw file.origin()
          .error(
              "this checkpoint was made on a chip with fixed prices, and these follow the design.",
              "Resume on the same chip, such as loihi.");
    }
    checkpoint.restore(machine, now);
  }

  private static String normal(String nirOptions) {
    return Arrays.stream(nirOptions.replaceAll("^\\[|]$", "").split(",", -1))
        .map(
            text -> {
              BigDecimal number = Numbers.decimalOrNull(text);
              return number == null
                  ? text.strip().toLowerCase(Locale.ROOT)
                  : Numbers.plain(number.doubleValue());
            })
        .toList()
        .toString();
  }

  /** Returns what a checkpoint stores of its run, to be compared when it is resumed. */
  static Map<String, String> settings(Design design, Map<String, byte[]> networkFiles) {
    Map<String, String> read = design.network().stored();
    MachineOptions options = design.options();
    Map<String, String> settings = new LinkedHashMap<>();
    // Whatever else decides how the files are read counts as a part of the network.
    Map<String, String> rest = new TreeMap<>(read);
    rest.keySet().removeAll(Set.of("network", "mapping", "dt", "reset"));
    settings.put(
        "network",
        Sha256.of(
            networkFiles.values().stream().map(Sha256::of).collect(Collectors.joining())
                + (rest.isEmpty() ? "" : rest.toString())));
    settings.put(
        "mapping",
        design.network().mapping().equals(MappingChoice.IN_ORDER)
            ? MappingChoice.AUTO
            : "the files'");
    settings.put(
        NIR_OPTIONS,
        List.of(read.getOrDefault("dt", ""), read.getOrDefault("reset", "")).toString());
    settings.put("seed", Long.toString(options.seed()));
    settings.put("timing", Names.of(options.timing()));
    settings.put("arithmetic", Names.of(options.arithmetic()));
    settings.putAll(design.chip().settingsAffecting(Effect.values()));
    return settings;
  }
}
