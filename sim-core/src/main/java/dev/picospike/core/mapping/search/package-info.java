/**
 * The search for a mapping of least energy or time, priced on recorded activity. Internal: not part
 * of the public API.
 */
@NullMarked
package dev.picospike.core.mapping.search;

import org.jspecify.annotations.NullMarked;
