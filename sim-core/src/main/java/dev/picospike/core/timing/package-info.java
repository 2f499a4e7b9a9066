/**
 * How long a step takes: from the busiest core, or from every flit. Internal: not part of the
 * public API.
 */
@NullMarked
package dev.picospike.core.timing;

import org.jspecify.annotations.NullMarked;
