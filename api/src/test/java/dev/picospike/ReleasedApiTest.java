package dev.picospike;

import static dev.picospike.testing.TestFiles.ROOT;
import static dev.picospike.testing.TestFiles.list;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.JApiClass;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compares the public API with that of each release, using japicmp. A release is kept as its
 * signatures, so that the check needs neither a stored jar nor the repository's history.
 */
class ReleasedApiTest {
  @TempDir Path work;

  static List<Path> releases() {
    return list(ROOT.resolve("api/src/test/resources/released"));
  }

  @ParameterizedTest
  @MethodSource("releases")
  void programsWrittenAgainstAReleaseStillCompileAndLink(Path release) throws Exception {
    assertThat(brokenClasses(release)).isEmpty();
  }

  @Test
  void aMethodThatWentMissingIsNoticed() throws Exception {
    Path imagined = work.resolve("imagined");
    write(
        imagined.resolve("Chips.java"),
        "package dev.picospike; public final class Chips { private Chips() {} public static native"
            + " void gone(); }");
    assertThat(brokenClasses(imagined)).containsExactly("dev.picospike.Chips");
  }

  private List<String> brokenClasses(Path release) throws IOException, URISyntaxException {
    Path compiled = Files.createDirectory(work.resolve("classes"));
    String[] arguments =
        Stream.concat(Stream.of("-proc:none", "-d", compiled), list(release).stream())
            .map(Object::toString)
            .toArray(String[]::new);
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    Path today =
        Path.of(Simulation.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    return new JarArchiveComparator(new JarArchiveComparatorOptions())
        .compare(archive(compiled, "released"), archive(today, "today")).stream()
            .filter(type -> !type.isBinaryCompatible() || !type.isSourceCompatible())
            .map(JApiClass::getFullyQualifiedName)
            .toList();
  }

  private JApiCmpArchive archive(Path classes, String name) throws IOException {
    Path jar = work.resolve(name + ".jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      for (Path file : list(classes.resolve("dev/picospike"))) {
        if (Files.isRegularFile(file)) {
          out.putNextEntry(new JarEntry("dev/picospike/" + file.getFileName()));
          Files.copy(file, out);
        }
      }
    }
    return new JApiCmpArchive(jar.toFile(), name);
  }
}
