package dev.picospike.formats.network;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.core.network.CoreAssignment;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import dev.picospike.formats.text.Documents;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Which neurons sit on which core: a list within a network file, or a file of its own. */
public final class MappingFormat {
  private static final int FORMAT = 1;

  private MappingFormat() {}

  /** A run of neurons, the last included. */
  public record Run(int first, int last) {
    /** Reads {@code 7} or {@code 0..15}, within a population of a size. */
    public static Run parse(String text, String population, int size, Origin origin) {
      int dots = text.indexOf("..");
      String what = "a neuron of '" + population + "'";
      int first =
          (int)
              Numbers.whole(dots < 0 ? text : text.substring(0, dots), 0, size - 1L, what, origin);
      return new Run(
          first,
          dots < 0
              ? first
              : (int) Numbers.whole(text.substring(dots + 2), first, size - 1L, what, origin));
    }

    /** Puts the run on a core that is written {@code tile.core}. */
    public CoreAssignment on(String core, int population, Origin origin) {
      int dot = core.indexOf('.');
      if (dot < 0) {
        throw origin.error(
            "the core " + Names.quote(core) + " is not of the form tile.core.",
            "Write 7.2 for core 2 of tile 7.");
      }
      return new CoreAssignment(
          population,
          first,
          last,
          (int) Numbers.whole(core.substring(0, dot), 0, Integer.MAX_VALUE, "a tile", origin),
          (int) Numbers.whole(core.substring(dot + 1), 0, Integer.MAX_VALUE, "a core", origin),
          origin);
    }
  }

  public static List<CoreAssignment> readFile(
      Path file, Origin namedAt, NetworkSpec network, InputFiles files) {
    Fields fields =
        new Fields(files.yaml(file, namedAt), "the mapping file").allow("format", "mapping");
    fields.requireFormat(FORMAT);
    return read(fields.node("mapping").items("the mapping"), network.populations());
  }

  static List<CoreAssignment> read(List<Node> entries, List<Population> populations) {
    return entries.stream()
        .map(
            entry -> {
              Fields fields =
                  new Fields(entry, "a mapping entry").allow("population", "neurons", "core");
              int index =
                  NetworkSpec.indexOf(populations, fields.text("population"), entry.origin());
              Population population = populations.get(index);
              Run run =
                  fields.has("neurons")
                      ? Run.parse(
                          fields.text("neurons"),
                          population.name(),
                          population.size(),
                          entry.origin())
                      : new Run(0, population.size() - 1);
              return run.on(fields.text("core"), index, entry.origin());
            })
        .toList();
  }

  public static String writeFile(NetworkSpec network) {
    return Documents.yaml(new Node.Mapping().put("format", FORMAT).put("mapping", write(network)));
  }

  static Node write(NetworkSpec network) {
    List<CoreAssignment> runs = new ArrayList<>();
    for (CoreAssignment run : network.mapping()) {
      CoreAssignment last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
      if (last != null
          && last.population() == run.population()
          && last.last() + 1 == run.first()
          && last.tile() == run.tile()
          && last.core() == run.core()) {
        runs.set(
            runs.size() - 1,
            new CoreAssignment(
                run.population(), last.first(), run.last(), run.tile(), run.core(), run.origin()));
      } else {
        runs.add(run);
      }
    }
    return Node.list(
        runs.stream()
            .map(
                run ->
                    new Node.Mapping()
                        .put("population", network.populations().get(run.population()).name())
                        .put("neurons", run.first() + ".." + run.last())
                        .put("core", run.tile() + "." + run.core())));
  }
}
