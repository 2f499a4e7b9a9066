/** Searching for a mapping of least energy or least time. Internal: not part of the public API. */
@NullMarked
package dev.picospike.studies.map;

import org.jspecify.annotations.NullMarked;
