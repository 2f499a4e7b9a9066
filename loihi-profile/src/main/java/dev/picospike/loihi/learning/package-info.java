/** Loihi's sum-of-products learning rules. Internal: not part of the public API. */
@NullMarked
package dev.picospike.loihi.learning;

import org.jspecify.annotations.NullMarked;
