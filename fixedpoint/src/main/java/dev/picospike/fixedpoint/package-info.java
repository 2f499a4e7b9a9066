/** Integer arithmetic as a chip does it. Internal: not part of the public API. */
@NullMarked
package dev.picospike.fixedpoint;

import org.jspecify.annotations.NullMarked;
