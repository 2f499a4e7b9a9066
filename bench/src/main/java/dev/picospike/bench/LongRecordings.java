package dev.picospike.bench;

import static java.util.Objects.requireNonNull;

import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.frontend.RunCommand;
import dev.picospike.studies.job.Job;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Runs a network on recordings of 10 and of 100 million events, within a heap of under 300 MB.
 *
 * <p>{@code java -Xmx280m -cp benchmarks.jar dev.picospike.bench.LongRecordings [EVENTS
 * [FORMAT...]]}
 */
public final class LongRecordings {
  private static final long MOST_HEAP_BYTES = 300_000_000;
  private static final String NETWORK =
      """
      format: 1
      populations:
        - {name: in, shape: [2, 128, 128], model: input}
        - {name: out, size: 32768, model: truenorth, threshold: 4}
      projections: [{name: p, from: in, to: out, pattern: one-to-one, weight: 1}]
      """;

  private LongRecordings() {}

  public static void main(String[] arguments) throws IOException {
    if (Runtime.getRuntime().maxMemory() > MOST_HEAP_BYTES) {
      throw new IllegalStateException("Start Java with -Xmx280m, so that the limit is a real one.");
    }
    long events = arguments.length > 0 ? Long.parseLong(arguments[0]) : 100_000_000;
    List<RecordingWriter> formats =
        arguments.length < 2
            ? List.of(RecordingWriter.values())
            : Arrays.stream(arguments).skip(1).map(RecordingWriter::valueOf).toList();
    Path network = Files.writeString(Files.createTempFile("network", ".yaml"), NETWORK);
    Path file = Files.createTempFile("recording", "");
    System.out.printf(Locale.ROOT, "%,d events, against a tenth of them%n", events);
    System.out.println("format   file MB  tenth s  whole s  ratio  peak heap MB");
    try {
      for (RecordingWriter format : formats) {
        format.write(file, events / 10);
        // The first run compiles the code, which would flatter the ratio.
        seconds(network, file, events / 10);
        double tenth = seconds(network, file, events / 10);
        format.write(file, events);
        heap().forEach(MemoryPoolMXBean::resetPeakUsage);
        double whole = seconds(network, file, events);
        System.out.printf(
            Locale.ROOT,
            "%-7s %8d %8.2f %8.2f %6.1f %13d%n",
            format,
            Files.size(file) / 1_000_000,
            tenth,
            whole,
            whole / tenth,
            heap().stream().mapToLong(pool -> pool.getPeakUsage().getUsed()).sum() / 1_000_000);
      }
    } finally {
      Files.delete(file);
      Files.delete(network);
    }
  }

  private static List<MemoryPoolMXBean> heap() {
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .toList();
  }

  /** Times a run to the recording's end, and checks that every event reached it. */
  private static double seconds(Path network, Path recording, long events) {
    RunCommand run = new RunCommand();
    Map<String, String> given =
        Map.of(
            "network", network.toString(),
            "input", recording.toString(),
            "bin", "0.001",
            "steps", Long.toString(events / RecordingWriter.EVENTS_PER_MICROSECOND / 1000 + 1));
    Arguments arguments = Arguments.none(Path.of(""));
    for (Option option : run.usage().options()) {
      String text = given.get(option.name());
      arguments = text == null ? arguments : arguments.with(option, text);
    }
    long start = System.nanoTime();
    Map<String, Node.Scalar> figures =
        run.run(arguments, Job.quiet(new InputFiles())).summary().flatten();
    double seconds = (System.nanoTime() - start) / 1e9;
    long counted =
        Stream.of("counts.input_spikes", "input.events_merged")
            .mapToLong(name -> Long.parseLong(requireNonNull(figures.get(name), name).text()))
            .sum();
    if (counted != events) {
      throw new IllegalStateException(counted + " of " + events + " events were counted");
    }
    return seconds;
  }
}
