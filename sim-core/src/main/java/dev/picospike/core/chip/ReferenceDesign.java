package dev.picospike.core.chip;

import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * The text of {@code technology.reference}: the design at which a chip file's figures hold, as the
 * keys in which it differs from Loihi's. A chip carries it whole, so a stored one needs no other
 * file.
 */
final class ReferenceDesign {
  /** Stands for the design that the chip has when this is set. */
  static final String SELF = "self";

  private static final String UNLIMITED = "unlimited";

  private ReferenceDesign() {}

  /** Checks the text, and returns it in one spelling. */
  static String parse(String text, String name, Origin origin) {
    if (text.equals(SELF)) {
      return text;
    }
    StringJoiner tidy = new StringJoiner("; ");
    for (ChipSetting setting : settings(text, origin)) {
      ChipKey<?> key = ChipKeys.find(setting.key());
      if (key == null || !key.effects().contains(Effect.PARTS)) {
        throw origin.error(
            name + " names " + Names.quote(setting.key()) + ", which sets the size of no part.",
            "List keys such as core.neurons=256; technology.node_nm=28, or write self.");
      }
      if (setting.text().equals(UNLIMITED)) {
        throw origin.error(
            name + " has an unlimited " + setting.key() + ", which no real design has.",
            "Give the size at which the prices hold.");
      }
      key.parser().parse(setting.text(), key.name(), origin);
      tidy.add(setting.key() + "=" + setting.text());
    }
    return tidy.toString();
  }

  static List<ChipSetting> settings(String text, Origin origin) {
    List<ChipSetting> settings = new ArrayList<>();
    for (String entry : text.split(";", -1)) {
      String[] sides = entry.split("=", 2);
      if (sides.length == 2) {
        settings.add(new ChipSetting(sides[0].strip(), sides[1].strip(), origin));
      } else if (!entry.isBlank()) {
        throw origin.error(
            "technology.reference has " + Names.quote(entry.strip()) + ", which is no KEY=VALUE.",
            "List keys such as core.neurons=256; technology.node_nm=28, or write self.");
      }
    }
    return settings;
  }

  /** Returns the text for a chip's own design. An unlimited size is left at Loihi's. */
  static String of(Map<String, String> chip, Map<String, String> loihi) {
    StringJoiner text = new StringJoiner("; ");
    for (String key : sizes(chip)) {
      if (!chip.getOrDefault(key, "").equals(loihi.get(key))) {
        text.add(key + "=" + chip.get(key));
      }
    }
    return text.toString();
  }

  /** Returns the keys of a chip that set the size of a part, but for those that are unlimited. */
  static List<String> sizes(Map<String, String> chip) {
    List<String> sizes = new ArrayList<>();
    for (Map.Entry<String, String> setting : chip.entrySet()) {
      ChipKey<?> key = ChipKeys.find(setting.getKey());
      if (key != null
          && key.effects().contains(Effect.PARTS)
          && !setting.getValue().equals(UNLIMITED)) {
        sizes.add(setting.getKey());
      }
    }
    return sizes;
  }
}
