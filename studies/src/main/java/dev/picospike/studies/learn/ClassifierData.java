package dev.picospike.studies.learn;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.formats.data.DataSet;
import dev.picospike.formats.data.DataSetFiles;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.setup.NamedFile;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The samples that a classifier is trained and tested on. They depend on nothing else, so this is
 * also the key by which a sweep remembers them.
 *
 * @param train null for a classifier that is only tested
 * @param classes those to keep, or none to keep all
 */
public record ClassifierData(@Nullable Source train, Source test, List<String> classes) {
  /**
   * A file of samples.
   *
   * @param labels those of IDX images, or null to look for them beside the images
   */
  public record Source(NamedFile file, @Nullable Path labels) {
    /** Takes how many features a sparse file has at least, since its last may never occur. */
    public DataSet read(int leastFeatures, Job job) {
      return job.memo()
          .get(
              DataSet.class,
              List.of(this, leastFeatures),
              () ->
                  DataSetFiles.read(
                      file.path(), labels, leastFeatures, file.namedAt(), job.files()));
    }
  }

  DataSet readTraining(Job job) {
    if (train == null) {
      throw Origin.NONE.error(
          "--train is missing.", "Give training data, or a saved network with --model.");
    }
    DataSet data = train.read(0, job);
    int testFeatures = test.read(data.features(), job).features();
    // A sparse file's last features may occur only in the test data.
    return testFeatures > data.features() ? train.read(testFeatures, job) : data;
  }

  /** Returns the classes to tell apart, numbers in their order and then words. */
  List<String> classesIn(DataSet data) {
    List<String> present =
        data.samples().stream()
            .map(DataSet.Sample::label)
            .distinct()
            .sorted(
                Comparator.comparing(
                        Numbers::decimalOrNull,
                        Comparator.nullsLast(Comparator.<BigDecimal>naturalOrder()))
                    .thenComparing(Comparator.naturalOrder()))
            .toList();
    List<String> chosen =
        classes.isEmpty() ? present : classes.stream().map(DataSet::normalLabel).toList();
    for (String label : chosen) {
      if (!present.contains(label)) {
        throw data.origin()
            .error(
                "it has no sample of the class " + Names.quote(label) + ".",
                Names.suggest(label, present));
      }
    }
    List<String> kept = present.stream().filter(chosen::contains).toList();
    if (kept.size() < 2 || (kept.size() > 20 && 2 * kept.size() > data.samples().size())) {
      throw data.origin()
          .error(
              "it has " + kept.size() + " classes in " + data.samples().size() + " samples.",
              "There must be at least two, and the label must be the first column or one named"
                  + " 'label'.");
    }
    return kept;
  }
}
