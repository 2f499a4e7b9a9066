package dev.picospike.cli;

import static dev.picospike.testing.TestFiles.ROOT;
import static dev.picospike.testing.TestFiles.runIn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.picospike.studies.job.Resources;
import dev.picospike.testing.TestFiles;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the profile dist ships. It runs after packaging, so its name is not a test's. */
class ArchiveCheck {
  private static final String VERSION = Resources.version();

  @TempDir Path folder;

  private Path unpack() throws IOException {
    Path home = folder.resolve("installed here");
    try (FileSystem zip =
            FileSystems.newFileSystem(
                ROOT.resolve("cli/target/picospike-" + VERSION + ".zip"),
                Map.of("enablePosixFileAttributes", true));
        Stream<Path> entries = Files.walk(zip.getPath("picospike-" + VERSION))) {
      for (Path entry : entries.filter(Files::isRegularFile).toList()) {
        Path file = home.resolve(entry.subpath(1, entry.getNameCount()).toString());
        Files.setPosixFilePermissions(
            TestFiles.write(file, Files.readAllBytes(entry)), Files.getPosixFilePermissions(entry));
      }
    }
    return home;
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theArchiveRunsAndCompletes() throws IOException, InterruptedException {
    Path home = unpack();
    String script =
        """
        bin/picospike run examples/balanced/network.yaml --out out || exit
        source completion/picospike.bash
        COMP_WORDS=(picospike swe) COMP_CWORD=1 COMP_LINE='picospike swe'
        _complete_picospike
        echo "offers ${COMPREPLY[*]}"
        """;
    assertThat(runIn(home, "bash", "-c", script)).contains("total energy", "offers sweep");
    assertThat(home.resolve("out/report.html")).isNotEmptyFile();
    assertThat(home.resolve("bin/picospike.cmd")).content().contains("\r\n");
    assertThat(home.resolve("schemas")).isNotEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({"sources, java", "javadoc, html"})
  void theLibraryHasItsSourcesAndJavadoc(String kind, String suffix) throws IOException {
    try (FileSystem jar =
        FileSystems.newFileSystem(
            ROOT.resolve("api/target/picospike-" + VERSION + "-" + kind + ".jar"))) {
      assertThat(Files.readString(jar.getPath("dev/picospike/Simulation." + suffix)))
          .contains("RunResult");
    }
  }
}
