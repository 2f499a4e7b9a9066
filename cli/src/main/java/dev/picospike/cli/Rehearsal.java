package dev.picospike.cli;

import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * Runs two small examples in one process. The launcher lists the classes that this loads, and
 * archives them so that later starts are shorter.
 */
final class Rehearsal {
  private Rehearsal() {}

  /** Takes the folder of the examples, and a scratch folder. */
  public static void main(String[] folders) {
    Path examples = Path.of(folders[0]);
    Path scratch = Path.of(folders[1]);
    run(scratch.resolve("own"), examples.resolve("vision/network.yaml"), "--record", "spikes");
    run(
        scratch.resolve("sana-fe"),
        examples.resolve("sana-fe/snn.yaml"),
        "--chip",
        examples.resolve("sana-fe/architecture.yaml"));
  }

  private static void run(Path out, Object... words) {
    new Cli(System.out, System.err, new TerminalProgress(null))
        .execute(
            Stream.concat(Stream.of("run", "--steps", 20, "--out", out), Stream.of(words))
                .map(Object::toString)
                .toArray(String[]::new));
  }
}
