/** What a step costs: footprints, counts and prices. Internal: not part of the public API. */
@NullMarked
package dev.picospike.core.cost;

import org.jspecify.annotations.NullMarked;
