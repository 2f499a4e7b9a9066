package dev.picospike.studies.calibrate;

import dev.picospike.core.chip.Chip;
import dev.picospike.studies.setup.NamedFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What to calibrate.
 *
 * @param measurements a table of result folders, each with its measured energy and time
 * @param chip the chip to start from, or null for the built-in one that the runs name
 * @param output where to write the fitted chip, or null
 */
public record CalibrateRequest(
    NamedFile measurements, @Nullable Chip chip, @Nullable Path output) {}
