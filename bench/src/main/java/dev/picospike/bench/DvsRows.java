package dev.picospike.bench;

import dev.picospike.formats.text.Documents;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The real command on dvs, in turn with SANA-FE. Each side has one thread, and records no spikes.
 */
final class DvsRows {
  private static final int STEPS = 1000;
  private static final int LONG_STEPS = 100_000;

  /** SANA-FE takes about half a second for a step of cycle timing. */
  private static final int PEER_CYCLE_STEPS = 100;

  private static final int CYCLE_STEPS = 10_000;
  private static final String RUN_SECONDS = "\"run_s\":";

  /** A thousand designs that differ in their cores, memories, links, buffers and supply. */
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
      """;

  private DvsRows() {}

  static void measure(Rows rows, @Nullable String sanaFe) throws IOException, InterruptedException {
    if (!Files.exists(Workloads.DVS) || sanaFe == null) {
      rows.fact("dvs", host -> "skipped: it needs --sana-fe and " + Workloads.DVS);
      return;
    }
    Map<Host, Double> megabytes = new HashMap<>();
    for (int round = 0; round < RatioTable.ROUNDS; round++) {
      Finished simple = sanaFe(sanaFe, "simple", STEPS);
      double stepMicroseconds = steppingSeconds(simple) * 1e6 / STEPS;
      double cycleMicroseconds =
          steppingSeconds(sanaFe(sanaFe, "cycle", PEER_CYCLE_STEPS)) * 1e6 / PEER_CYCLE_STEPS;
      for (Host host : rows.hosts()) {
        Finished longRun = run(host, "analytic", LONG_STEPS);
        megabytes.merge(host, longRun.megabytes(), Math::max);
        rows.add(
            "dvs, a step",
            "SANA-FE `simple`",
            host,
            longRun.find(RUN_SECONDS) * 1e6 / LONG_STEPS,
            stepMicroseconds);
        rows.add(
            "dvs, whole process, 1,000 steps",
            "SANA-FE",
            host,
            run(host, "analytic", STEPS).seconds() * 1e6,
            simple.seconds() * 1e6);
        rows.add(
            "dvs, a step of cycle timing",
            "SANA-FE `cycle`",
            host,
            run(host, "cycle", CYCLE_STEPS).find(RUN_SECONDS) * 1e6 / CYCLE_STEPS,
            cycleMicroseconds);
        rows.add(
            "dvs, 1,000 designs",
            "one SANA-FE run",
            host,
            sweep(host).seconds() * 1e6,
            simple.seconds() * 1e6);
      }
    }
    rows.fact(
        "dvs, peak memory over 100,000 steps",
        host -> Math.round(megabytes.getOrDefault(host, 0.0)) + " MB");
  }

  private static Finished sanaFe(String binary, String timing, int steps)
      throws IOException, InterruptedException {
    return Finished.run(
        scratch ->
            List.of(binary, "-t", timing, "-o", scratch, Workloads.DVS_CHIP, Workloads.DVS, steps),
        Map.of(),
        "run_summary.yaml");
  }

  /** SANA-FE times its steps in parts. Its "setup" timer overflows, so that part is left out. */
  private static double steppingSeconds(Finished run) throws IOException {
    double seconds = 0;
    for (String part : List.of("neuron_processing", "message_processing", "scheduler", "energy")) {
      seconds += run.find("wall_time:.*?\\b" + part + ":");
    }
    return seconds;
  }

  private static Finished run(Host host, String timing, int steps)
      throws IOException, InterruptedException {
    return picospike(
        host,
        scratch ->
            List.of(
                Workloads.LAUNCHER,
                "run",
                Workloads.DVS,
                "--chip",
                Workloads.DVS_CHIP,
                "--threads",
                1,
                "--timing",
                timing,
                "--steps",
                steps,
                "--out",
                scratch.resolve("out")));
  }

  private static Finished sweep(Host host) throws IOException, InterruptedException {
    return picospike(
        host,
        scratch -> {
          Path study = scratch.resolve("study.yaml");
          Files.writeString(
              study, STUDY.formatted(Documents.word(Workloads.DVS.toAbsolutePath().toString())));
          return List.of(Workloads.LAUNCHER, "sweep", study, "--out", scratch.resolve("out"));
        });
  }

  private static Finished picospike(Host host, Finished.Command command)
      throws IOException, InterruptedException {
    return Finished.run(
        command, Map.of("PICOSPIKE_OPTS", String.join(" ", host.jvmOptions())), "out/summary.json");
  }
}
