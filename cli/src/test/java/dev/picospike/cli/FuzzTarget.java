package dev.picospike.cli;

import dev.picospike.core.InputException;
import dev.picospike.core.Origin;
import dev.picospike.core.chip.ChipSpec;
import dev.picospike.core.machine.KernelChoice;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.core.machine.Stimulus;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.formats.NetworkSource;
import dev.picospike.formats.chip.ChipFiles;
import dev.picospike.formats.data.DataSetFiles;
import dev.picospike.formats.data.SeriesFiles;
import dev.picospike.formats.data.SpikeFiles;
import dev.picospike.formats.nir.NirOptions;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.loihi.learning.Formula;
import dev.picospike.noc.NocSettingsException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Feeds bytes to one of our parsers, chosen by the first byte. Anything but a clear refusal is a
 * fault. Jazzer takes this class as its target.
 */
public final class FuzzTarget {
  private static final Path FILE = Path.of("fuzz");
  private static final ChipSpec CHIP = RandomNetworks.chip(List.of());
  private static final NetworkSpec NETWORK =
      RandomNetworks.read("format: 1\npopulations: [{name: in, shape: [2, 4, 4], model: input}]");
  private static final int LARGEST_RUN = 20_000;

  /** The parsers. */
  enum Parser {
    NETWORK,
    CHIP,
    RULE,
    SPIKES,
    DATA_SET,
    SERIES
  }

  private FuzzTarget() {}

  public static void fuzzerTestOneInput(byte[] data) {
    if (data.length > 0) {
      accepts(
          Parser.values()[Math.floorMod(data[0], Parser.values().length)],
          Arrays.copyOfRange(data, 1, data.length));
    }
  }

  static boolean accepts(Parser parser, byte[] bytes) {
    InputFiles files = new InputFiles(Map.of(FILE.toString(), bytes));
    try {
      return switch (parser) {
        case NETWORK ->
            runs(NetworkSource.read(FILE, NirOptions.NONE, Origin.NONE, files).on(CHIP), CHIP);
        case CHIP ->
            runs(NETWORK, ChipFiles.parse(files.text(FILE, Origin.NONE), Origin.of("fuzz"), files));
        case RULE ->
            !Formula.parse(new String(bytes, StandardCharsets.UTF_8), Origin.NONE).isEmpty();
        case SPIKES ->
            SpikeFiles.inputs(FILE, Origin.NONE, NETWORK, new BigDecimal("0.001"), files).end()
                >= 0;
        case DATA_SET -> DataSetFiles.read(FILE, null, 0, Origin.NONE, files).features() > 0;
        case SERIES -> SeriesFiles.read(FILE, null, Origin.NONE, files).length >= 0;
      };
    } catch (InputException | NocSettingsException refused) {
      return false;
    }
  }

  private static boolean runs(NetworkSpec network, ChipSpec chip) {
    if (network.synapses() + network.offsets()[network.populations().size()] < LARGEST_RUN) {
      Machine machine =
          new Machine(network, chip, MachineOptions.DEFAULT.withKernel(KernelChoice.SCALAR));
      IntStream.range(0, 3).forEach(step -> machine.step(Stimulus.NONE));
    }
    return true;
  }
}
