package dev.picospike.cli;

import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.testing.TestFiles;
import java.nio.file.Path;
import java.util.List;

/** What Jazzer calls. The script cli/fuzz starts it. */
public final class FuzzDriver {
  private static final FuzzTarget TARGET =
      Names.parse(
          FuzzTarget.class, System.getProperty("picospike.fuzz.target"), "the parser", Origin.NONE);

  private FuzzDriver() {}

  /** Seeds the corpus with good files. */
  public static void fuzzerInitialize() {
    List<byte[]> samples = FuzzSamples.of(TARGET);
    for (int i = 0; i < samples.size(); i++) {
      TestFiles.write(Path.of("corpus", "sample-" + i).toAbsolutePath(), samples.get(i));
    }
  }

  public static void fuzzerTestOneInput(byte[] bytes) {
    TARGET.accepts(bytes);
  }
}
