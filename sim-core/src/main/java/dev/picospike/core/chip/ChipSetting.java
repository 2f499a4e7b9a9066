package dev.picospike.core.chip;

import dev.picospike.core.Origin;

/** One line of a chip file, or one {@code --set}. */
public record ChipSetting(String key, String text, Origin origin) {}
