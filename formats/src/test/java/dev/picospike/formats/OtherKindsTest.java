package dev.picospike.formats;

import static dev.picospike.testing.TestFiles.shared;
import static org.assertj.core.api.Assertions.assertThat;

import dev.picospike.core.InputException;
import dev.picospike.core.Origin;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.formats.chip.ChipFiles;
import dev.picospike.formats.data.DataSetFiles;
import dev.picospike.formats.data.SeriesFiles;
import dev.picospike.formats.data.SpikeFiles;
import dev.picospike.formats.events.HeidelbergFile;
import dev.picospike.formats.events.RecordingOptions;
import dev.picospike.formats.network.MappingFormat;
import dev.picospike.formats.network.NetworkReader;
import dev.picospike.formats.nir.NirOptions;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Yaml;
import dev.picospike.formats.values.ValueArray;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Gives each file of the public data to the readers of the other kinds. */
class OtherKindsTest {
  private static final NetworkSpec SENSOR =
      NetworkReader.read(
          Yaml.parse(
              "format: 1\npopulations: [{name: in, shape: [2, 34, 34], model: input}]",
              Origin.NONE),
          Path.of(""),
          new InputFiles());

  /** What a file is, by its path, with the words that a refusal must have to name that. */
  private enum Kind {
    AEDAT(".*\\.aedat4", "AEDAT"),
    PROPHESEE(".*\\.(raw|dat)", "Prophesee"),
    NMNIST(".*\\.bin", "N-MNIST|not a text file|it is binary"),
    GRAPH(".*\\.nir|netx/.*\\.net", "HDF5|NIR graph|netx"),
    ARCHITECTURE("sana-fe/arch/.*", "is a chip|architecture"),
    NETWORK(
        "sana-fe/snn/.*|.*\\.yaml(\\.gz)?", "is a (SANA-FE )?net|mapping file has an unknown key"),
    TABLE(".*\\.csv(\\.gz)?|usps/.*|swedish-leaf/.*", "."),
    OTHER(".*", ".");

    private final String paths;
    private final String named;

    Kind(String paths, String named) {
      this.paths = paths;
      this.named = named;
    }

    static Kind of(String path) {
      return Arrays.stream(values()).filter(kind -> path.matches(kind.paths)).findFirst().get();
    }
  }

  /** A place for a file, with the kinds that belong there and that other tests read. */
  enum Place {
    NETWORK(
        (file, files) -> NetworkSource.read(file, NirOptions.NONE, Origin.NONE, files),
        Kind.GRAPH,
        Kind.NETWORK),
    CHIP(
        (file, files) -> ChipFiles.parse(files.text(file, Origin.NONE), Origin.of(file), files),
        Kind.ARCHITECTURE),
    MAPPING((file, files) -> MappingFormat.readFile(file, Origin.NONE, SENSOR, files)),
    INPUT(
        (file, files) ->
            SpikeFiles.inputs(file, Origin.NONE, SENSOR, RecordingOptions.NONE, files, () -> {})),
    REWARDS((file, files) -> SpikeFiles.rewards(file, Origin.NONE, files)),
    ARRAY((file, files) -> ValueArray.read(file, Origin.NONE, files), Kind.TABLE),
    DATA_SET((file, files) -> DataSetFiles.read(file, null, 0, Origin.NONE, files), Kind.TABLE),
    SERIES((file, files) -> SeriesFiles.read(file, null, Origin.NONE, files), Kind.TABLE),
    LABELLED_SET((file, files) -> HeidelbergFile.open(file, Origin.NONE, files).close());

    @SuppressWarnings("ImmutableEnumChecker")
    private final BiConsumer<Path, InputFiles> reader;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<Kind> own;

    Place(BiConsumer<Path, InputFiles> reader, Kind... own) {
      this.reader = reader;
      this.own = List.of(own);
    }
  }

  @ParameterizedTest
  @EnumSource(Place.class)
  void aFileOfAnotherKindIsRefusedForWhatItIs(Place place) throws IOException {
    Path data = shared("data");
    List<Path> all;
    try (Stream<Path> walk = Files.walk(data.toRealPath())) {
      all = walk.filter(Files::isRegularFile).map(data.toRealPath()::relativize).toList();
    }
    assertThat(all).hasSizeGreaterThan(100);
    for (Path name : all) {
      Kind kind = Kind.of(name.toString().replace('\\', '/'));
      if (place.own.contains(kind)) {
        continue;
      }
      InputFiles files = new InputFiles();
      try {
        place.reader.accept(data.resolve(name), files);
        // One table of spikes has only its header, and so suits any network.
        assertThat(place == Place.INPUT && files.notes().toString().contains("no rows"))
            .as("%s was read", name)
            .isTrue();
      } catch (InputException refused) {
        assertThat(refused.getMessage().lines().findFirst().get())
            .startsWith(data.resolve(name).toString())
            .containsPattern(place == Place.LABELLED_SET ? "not a.* labelled" : kind.named);
      }
    }
  }
}
