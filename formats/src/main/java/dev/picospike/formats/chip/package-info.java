/** Chip files: ours and SANA-FE's. Internal: not part of the public API. */
@NullMarked
package dev.picospike.formats.chip;

import org.jspecify.annotations.NullMarked;
