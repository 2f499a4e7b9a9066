/** Checkpoints and activity traces. Internal: not part of the public API. */
@NullMarked
package dev.picospike.formats.binary;

import org.jspecify.annotations.NullMarked;
