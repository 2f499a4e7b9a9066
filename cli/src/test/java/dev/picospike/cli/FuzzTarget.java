package dev.picospike.cli;

import dev.picospike.core.InputException;
import dev.picospike.core.Origin;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.machine.KernelChoice;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.core.machine.Stimulus;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.formats.NetworkSource;
import dev.picospike.formats.binary.Checkpoint;
import dev.picospike.formats.chip.ChipFiles;
import dev.picospike.formats.data.DataSetFiles;
import dev.picospike.formats.data.SeriesFiles;
import dev.picospike.formats.data.SpikeFiles;
import dev.picospike.formats.network.MappingFormat;
import dev.picospike.formats.network.NetworkReader;
import dev.picospike.formats.nir.NirOptions;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.formats.text.Text;
import dev.picospike.formats.text.Yaml;
import dev.picospike.loihi.learning.Formula;
import dev.picospike.noc.DeadlockException;
import dev.picospike.noc.NocSettingsException;
import dev.picospike.studies.Commands;
import dev.picospike.studies.calibrate.CalibrateRequest;
import dev.picospike.studies.calibrate.Calibration;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Command;
import dev.picospike.studies.fixtures.RandomNetworks;
import dev.picospike.studies.frontend.ReplayCommand;
import dev.picospike.studies.frontend.ReportCommand;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.job.Memo;
import dev.picospike.studies.job.Progress;
import dev.picospike.studies.setup.NamedFile;
import dev.picospike.studies.sweep.StudyFile;
import dev.picospike.testing.TestFiles;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;

/** One of our parsers, as a target for any bytes. Anything but a result or a refusal is a fault. */
enum FuzzTarget {
  YAML(FuzzTarget::yaml),
  NETWORK(FuzzTarget::network),
  SANAFE_NETWORK(FuzzTarget::network),
  NETLIST(FuzzTarget::network),
  NIR(FuzzTarget::network),
  NETX(FuzzTarget::network),
  /** Arrays of values, and a regression's targets. */
  VALUES(FuzzValues::read),
  CHIP(FuzzTarget::chip),
  SANAFE_CHIP(FuzzTarget::chip),
  RULE(bytes -> Formula.parse(new String(bytes, StandardCharsets.UTF_8), Origin.NONE)),
  PROGRAM(FuzzPrograms::update),
  /** Every table that a network or a run reads, but for recordings. */
  TABLES(FuzzTarget::tables),
  EVENTS(FuzzRecordings::recording),
  DAT(FuzzRecordings::recording),
  EVT2(FuzzRecordings::recording),
  EVT3(FuzzRecordings::recording),
  AEDAT2(FuzzRecordings::recording),
  AEDAT3(FuzzRecordings::recording),
  AEDAT4(FuzzRecordings::recording),
  NPY(FuzzRecordings::recording),
  SHD(FuzzRecordings::set),
  /** The formats with no signature: N-MNIST and text. */
  UNSIGNED_EVENTS(FuzzRecordings::recording),
  DATA_SET(
      bytes ->
          DataSetFiles.read(
              Fixed.FILE,
              bytes.length == 0 || bytes[0] != 0 ? null : Fixed.LABELS,
              0,
              Origin.NONE,
              files(bytes))),
  SERIES(
      bytes ->
          either(
              () -> SeriesFiles.read(Fixed.FILE, null, Origin.NONE, files(bytes)),
              () -> SeriesFiles.read(Fixed.FILE, "value", Origin.NONE, files(bytes)))),
  /** Study files, and the mappings that they may name. */
  STUDY(
      bytes ->
          either(
              () -> StudyFile.read(Fixed.FILE, Commands.WORKLOADS, job(bytes)),
              () ->
                  runs(
                      Fixed.STORED.withMapping(
                          MappingFormat.readFile(
                              Fixed.FILE, Origin.NONE, Fixed.STORED, files(bytes))),
                      Fixed.CHIP))),
  JOURNAL(FuzzTarget::journal),
  /** The table of a calibration, and the summary of a run that it names. */
  MEASUREMENTS(FuzzTarget::measurements),
  TRACE(bytes -> command(new ReplayCommand(), scratch("file", sealed(bytes)))),
  CHECKPOINT(FuzzTarget::checkpoint);

  private static final int LARGEST_RUN = 20_000;

  private final Consumer<byte[]> parser;

  FuzzTarget(Consumer<byte[]> parser) {
    this.parser = parser;
  }

  /** What every trial shares. */
  private static final class Fixed {
    static final Path FILE = Path.of("fuzz");
    static final Path LABELS = Path.of("labels");
    static final Chip CHIP = RandomNetworks.chip(List.of());
    static final byte[] NETWORK = FuzzSamples.stored("network-1.yaml");
    static final byte[] SUMMARY = FuzzSamples.stored("summary-1.json");
    static final NetworkSpec STORED =
        RandomNetworks.read(new String(NETWORK, StandardCharsets.UTF_8));
    static final NetworkSpec SENSOR =
        RandomNetworks.read("format: 1\npopulations: [{name: in, shape: [2, 4, 4], model: input}]");
    static final Path SCRATCH =
        TestFiles.ROOT.resolve("cli/target/fuzz/scratch-" + ProcessHandle.current().pid());
  }

  boolean accepts(byte[] bytes) {
    return accepted(() -> parser.accept(bytes));
  }

  private static boolean accepted(Runnable reading) {
    try {
      reading.run();
      return true;
    } catch (InputException | NocSettingsException | DeadlockException refused) {
      return false;
    }
  }

  /** Tries every reading, and refuses only what all of them do. */
  static void either(Runnable... readings) {
    if (Arrays.stream(readings).filter(FuzzTarget::accepted).toList().isEmpty()) {
      throw Origin.NONE.error("no reader takes it.", "");
    }
  }

  /** Holds the bytes in memory, so that no name in them can lead to a file on the disk. */
  private static InputFiles files(byte[] bytes) {
    return new InputFiles(
        Map.of(
            Fixed.FILE.toString(),
            bytes,
            "network-1.yaml",
            Fixed.NETWORK,
            Fixed.LABELS.toString(),
            new byte[] {0, 0, 8, 1, 0, 0, 0, 2, 1, 7}));
  }

  private static Job job(byte[] bytes) {
    return new Job(files(bytes), null, null, Progress.SILENT, Memo.NONE, 1);
  }

  private static Path scratch(String name, byte[] bytes) {
    return TestFiles.write(Fixed.SCRATCH.resolve(name), bytes);
  }

  /** A comment that is not ASCII sends the text past our own parser, to the library. */
  private static void yaml(byte[] bytes) {
    String text = Text.decode(bytes, Origin.NONE) + "\n";
    Node ours = Yaml.parse(text, Origin.NONE);
    Node theirs;
    try {
      theirs = ours instanceof Node.Scalar ? ours : Yaml.parse(text + "# \u00E9", Origin.NONE);
    } catch (InputException refused) {
      throw new IllegalStateException("only the library refuses this", refused);
    }
    if (!text.contains("*") && !ours.equals(theirs)) {
      throw new IllegalStateException("the library reads this as " + theirs);
    }
  }

  private static void network(byte[] bytes) {
    runs(
        NetworkSource.read(Fixed.FILE, NirOptions.NONE, Origin.NONE, files(bytes)).on(Fixed.CHIP),
        Fixed.CHIP);
  }

  private static void chip(byte[] bytes) {
    InputFiles files = files(bytes);
    Chip chip = ChipFiles.parse(files.text(Fixed.FILE, Origin.NONE), Origin.of("fuzz"), files);
    if (!ChipFiles.parse(ChipFiles.write(chip), Origin.of("fuzz"), files)
        .settings()
        .equals(chip.settings())) {
      throw new IllegalStateException("the chip does not read back as it was written");
    }
    runs(Fixed.STORED, chip);
  }

  private static void tables(byte[] bytes) {
    Function<String, Runnable> wired =
        key ->
            () ->
                runs(
                    NetworkReader.read(
                        Yaml.parse(
                            "format: 1\n"
                                + "populations: [{name: a, size: 2, model: input}, {name: b, size:"
                                + " 3, model: truenorth, threshold: 1}]\n"
                                + "projections: [{name: p, from: a, to: b, "
                                + key
                                + ": fuzz}]",
                            Origin.NONE),
                        Path.of(""),
                        files(bytes)),
                    Fixed.CHIP);
    either(
        wired.apply("synapses"),
        wired.apply("matrix"),
        () -> SpikeFiles.inputTable(Fixed.FILE, Origin.NONE, Fixed.SENSOR, files(bytes)),
        () -> SpikeFiles.rewards(Fixed.FILE, Origin.NONE, files(bytes)));
  }

  private static void measurements(byte[] bytes) {
    byte[] table = FuzzSamples.MEASUREMENTS.getBytes(StandardCharsets.UTF_8);
    either(() -> calibrate(bytes, Fixed.SUMMARY), () -> calibrate(table, bytes));
  }

  private static void calibrate(byte[] table, byte[] summary) {
    InputFiles files =
        new InputFiles(
            Map.of(
                Fixed.FILE.toString(), table,
                Path.of("a", "summary.json").toString(), summary,
                Path.of("b", "summary.json").toString(), Fixed.SUMMARY));
    Calibration.of(new CalibrateRequest(NamedFile.of(Fixed.FILE), null, null), Job.quiet(files));
  }

  private static void journal(byte[] bytes) {
    if (!new String(bytes, StandardCharsets.UTF_8).contains("\n")) {
      throw Origin.NONE.error("without a line it is no journal.", "");
    }
    command(new ReportCommand(), scratch("points.jsonl", bytes).getParent());
  }

  private static void command(Command command, Path file) {
    command.run(
        Arguments.none(Path.of("")).with(command.usage().options().get(0), file.toString()),
        new Job(new InputFiles(), null, null, Progress.SILENT, Memo.NONE, 1));
  }

  private static void checkpoint(byte[] bytes) {
    Checkpoint checkpoint = Checkpoint.read(scratch("file", sealed(bytes)), Origin.NONE);
    checkpoint.restore(
        machine(
            Fixed.STORED.withMapping(
                MappingFormat.readFile(
                    Fixed.FILE,
                    Origin.NONE,
                    Fixed.STORED,
                    files(FuzzSamples.stored("mapping-1.yaml")))),
            Fixed.CHIP),
        checkpoint.settings());
  }

  /** Mends the checksums of a binary file, so that a change reaches the parser behind them. */
  private static byte[] sealed(byte[] bytes) {
    ByteBuffer buffer = ByteBuffer.wrap(bytes.clone());
    CRC32C checksum = new CRC32C();
    int at = new String(bytes, StandardCharsets.ISO_8859_1).indexOf('\n') + 1 + Integer.BYTES;
    while (at + 8 <= bytes.length
        && buffer.getInt(at) >= 0
        && buffer.getInt(at) <= bytes.length - at - 8) {
      checksum.update(bytes, at + 8, buffer.getInt(at));
      buffer.putInt(at + 4, (int) checksum.getValue());
      at += 8 + buffer.getInt(at);
    }
    return buffer.array();
  }

  private static Machine machine(NetworkSpec network, Chip chip) {
    return new Machine(network, chip, MachineOptions.DEFAULT.withKernel(KernelChoice.SCALAR));
  }

  private static void runs(NetworkSpec network, Chip chip) {
    if (network.synapses() + network.offsets()[network.populations().size()] < LARGEST_RUN) {
      Machine machine = machine(network, chip);
      IntStream.range(0, 3).forEach(step -> machine.step(Stimulus.NONE));
    }
  }
}
