/** Arguments in, exit code out. Internal: not part of the public API. */
@NullMarked
package dev.picospike.cli;

import org.jspecify.annotations.NullMarked;
