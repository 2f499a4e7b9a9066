package dev.picospike.studies.setup;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.Effect;
import dev.picospike.formats.NetworkSource;
import dev.picospike.formats.nir.NirOptions;
import dev.picospike.formats.quantise.Rounded;
import dev.picospike.formats.quantise.WeightError;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.studies.job.Job;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A network's file, and how to read and map it. */
public record NetworkRequest(
    NamedFile file, NirOptions nir, NetworkChanges changes, MappingChoice mapping) {
  public static final double MIN_TIME_STEP = 1e-15;
  public static final double MAX_TIME_STEP = 1e9;

  public static NetworkRequest of(Path file) {
    return new NetworkRequest(
        NamedFile.of(file), NirOptions.NONE, NetworkChanges.NONE, MappingChoice.OWN);
  }

  /** Reads the network as a chip sees it. The points of a sweep share what has been read. */
  public LoadedNetwork load(Chip chip, Job job) {
    // The key is this whole request but for its mapping, so that a new field is always in it.
    NetworkRequest unmapped = withMapping(MappingChoice.OWN);
    List<Object> key =
        List.of(
            unmapped,
            chip.cores().kinds().stream().map(kind -> kind.units().toString()).distinct().toList(),
            // Where cores differ in their units, an imported neuron's model depends on which core
            // is where.
            chip.cores().kinds().stream().allMatch(kind -> kind.units().equals(chip.units()))
                ? List.of()
                : chip.settingsAffecting(Effect.PLACEMENT));
    LoadedNetwork loaded =
        job.memo()
            .get(
                LoadedNetwork.class,
                key,
                () -> {
                  NetworkSource source =
                      job.memo()
                          .get(
                              NetworkSource.class,
                              List.of(file, nir, changes.settings()),
                              () -> read(job.files()));
                  Rounded rounded =
                      changes.applyTo(source.rounded().apply(chip), source.coding(), job.files());
                  WeightError.warnings(rounded.network()).forEach(job.files()::note);
                  return new LoadedNetwork(source, rounded, key, MappingChoice.OWN);
                });
    loaded.network().wordWarnings(chip).forEach(job.files()::note);
    return new LoadedNetwork(
        loaded.source(),
        loaded.rounded().withNetwork(mapping.applyTo(loaded.network(), job.files())),
        key,
        mapping);
  }

  private NetworkSource read(InputFiles files) {
    return NetworkSource.read(file.path(), nir, changes.settings(), file.namedAt(), files);
  }

  public NetworkRequest withMapping(MappingChoice other) {
    return new NetworkRequest(file, nir, changes, other);
  }

  /** Returns this request as a trace stores it. What has its default is left out. */
  public Map<String, String> stored() {
    Map<String, String> texts = new LinkedHashMap<>();
    texts.put("network", file.path().toString());
    if (nir.timeStep() != null) {
      texts.put("dt", Numbers.plain(nir.timeStep()));
    }
    if (nir.reset() != null) {
      texts.put("reset", Names.of(nir.reset()));
    }
    changes.store(texts);
    if (mapping.replacesOwn()) {
      texts.put(
          "mapping",
          mapping.file() == null ? MappingChoice.AUTO : mapping.file().path().toString());
    }
    return texts;
  }

  /** Reads back what {@link #stored} wrote into a file. */
  public static NetworkRequest fromStored(Map<String, String> texts, Origin origin) {
    Function<String, NamedFile> named =
        name -> NamedFile.of(InputFiles.path(Path.of(""), name, origin));
    String timeStep = texts.get("dt");
    String reset = texts.get("reset");
    String mapping = texts.get("mapping");
    return new NetworkRequest(
        named.apply(texts.getOrDefault("network", "")),
        new NirOptions(
            timeStep == null
                ? null
                : Numbers.real(timeStep, MIN_TIME_STEP, MAX_TIME_STEP, "dt", origin),
            reset == null ? null : Names.parse(NirOptions.Reset.class, reset, "reset", origin)),
        NetworkChanges.fromStored(texts, origin),
        mapping == null
            ? MappingChoice.OWN
            : mapping.equals(MappingChoice.AUTO)
                ? MappingChoice.IN_ORDER
                : MappingChoice.from(named.apply(mapping)));
  }
}
