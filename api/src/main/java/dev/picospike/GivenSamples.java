package dev.picospike;

import dev.picospike.core.Origin;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Sha256;
import dev.picospike.studies.evaluate.SampleSource;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Iterator;

/** A caller's samples, as an evaluation takes them. */
final class GivenSamples implements SampleSource {
  /** What stands for them where a folder would be named. */
  static final String NAME = "(samples)";

  private final Iterable<Sample> samples;

  GivenSamples(Iterable<Sample> samples) {
    this.samples = samples;
  }

  @Override
  public Pass open(int outputs, InputFiles files) {
    Iterator<Sample> each = samples.iterator();
    return new Pass(
        SampleSource.numbers(outputs),
        new Iterator<>() {
          private int fetched;

          @Override
          public boolean hasNext() {
            return each.hasNext();
          }

          @Override
          public dev.picospike.studies.evaluate.Sample next() {
            return each.next().numbered(fetched++);
          }
        },
        samples instanceof Collection<Sample> all ? all.size() : 0);
  }

  @Override
  public void register(InputFiles files) {
    if (!files.contents().containsKey(NAME)) {
      StringBuilder hashes = new StringBuilder();
      samples.forEach(sample -> hashes.append(sample.sha256()));
      files.supply(NAME, Sha256.of(hashes.toString()).getBytes(StandardCharsets.US_ASCII));
      files.bytes(Path.of(NAME), Origin.NONE);
    }
  }
}
