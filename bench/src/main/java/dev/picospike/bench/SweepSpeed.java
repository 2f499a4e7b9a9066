package dev.picospike.bench;

import dev.picospike.formats.text.Documents;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.studies.Commands;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.frontend.SweepCommand;
import dev.picospike.studies.job.Progress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;

/**
 * Times a sweep of dvs on loihi-like under analytic timing: 1,000 designs of 1,000 steps each, from
 * reading the network to the front. An argument gives fewer designs, drawn from the same grid.
 */
public final class SweepSpeed {
  private static final String STUDY =
      """
      format: 1
      command: run
      options: {network: %s, steps: 1000, chip: loihi-like, mapping: auto}
      sweep:
        core.neurons: [256, 512, 1024, 2048]
        core.synapse_bytes: [131072, 262144]
        router.link_bits: [8, 16, 32, 64, 128]
        router.buffer: [2, 4, 8, 16, 32]
        technology.volts: [0.65, 0.7, 0.75, 0.8, 0.9]
      objectives: {energy_pj.total: min, chip_time_ns: min, area_mm2.total: min}
      search: {method: random, budget: %d}
      """;

  private SweepSpeed() {}

  public static void main(String[] words) {
    int designs = words.length == 0 ? 1000 : Integer.parseInt(words[0]);
    long start = System.nanoTime();
    String text = sweep(designs);
    System.out.printf(
        Locale.ROOT,
        "%s%n%.1f s on %d processors, and %.1f s of processor time in all%n",
        text.lines().findFirst().orElse(""),
        (System.nanoTime() - start) / 1e9,
        Runtime.getRuntime().availableProcessors(),
        ProcessHandle.current()
            .info()
            .totalCpuDuration()
            .map(cpu -> cpu.toMillis() / 1e3)
            .orElse(Double.NaN));
  }

  private static String sweep(int designs) {
    InputFiles files = new InputFiles();
    String network = Documents.word(Workloads.DVS.toAbsolutePath().toString());
    files.supply("study.yaml", STUDY.formatted(network, designs).getBytes(StandardCharsets.UTF_8));
    return Commands.execute(
            new SweepCommand(Commands.WORKLOADS, null),
            Arguments.none(Path.of("")).with(SweepCommand.STUDY, "study.yaml"),
            files,
            Progress.SILENT)
        .text();
  }
}
