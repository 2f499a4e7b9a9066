package dev.picospike.core.chip;

import dev.picospike.core.Origin;
import dev.picospike.testing.TestFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Chips for the tests of this module, which comes before the YAML reader. */
public final class TestChips {
  private static final Pattern ENTRY = Pattern.compile("([\\w]+): (\"[^\"]*\"|[^,}]+)");
  private static final Chip LOIHI = readLoihi();

  private TestChips() {}

  /** Returns the built-in Loihi with settings such as {@code mesh.width=2}. */
  public static Chip loihi(String... settings) {
    return LOIHI.with(
        Stream.of(settings)
            .map(setting -> setting.split("=", 2))
            .map(parts -> new ChipSetting(parts[0], parts[1], Origin.of("test")))
            .toList(),
        Origin.NONE);
  }

  /** Reads just the two forms that the built-in file has: indented keys, and keys in braces. */
  private static Chip readLoihi() {
    List<ChipSetting> settings = new ArrayList<>();
    String section = "";
    Path file =
        TestFiles.ROOT.resolve("loihi-profile/src/main/resources/dev/picospike/loihi/loihi.yaml");
    for (String line :
        TestFiles.read(file).lines().filter(line -> line.matches(" *\\w+:.*")).toList()) {
      String[] parts = line.strip().split(":\\s*", 2);
      String key = (line.startsWith(" ") ? section : "") + parts[0];
      if (parts[1].isEmpty()) {
        section = key + ".";
      } else if (parts[1].matches("\\{[a-z].*")) {
        ENTRY
            .matcher(parts[1])
            .results()
            .forEach(entry -> settings.add(setting(key + "." + entry.group(1), entry.group(2))));
      } else if (!key.equals("format")) {
        settings.add(setting(key, parts[1]));
      }
    }
    return Chip.of(ChipSpec.of(settings, Origin.of(file)));
  }

  private static ChipSetting setting(String key, String text) {
    return new ChipSetting(key, text.replace("\"", ""), Origin.NONE);
  }
}
