/** A chip as data: its keys, prices and layout. Internal: not part of the public API. */
@NullMarked
package dev.picospike.core.chip;

import org.jspecify.annotations.NullMarked;
