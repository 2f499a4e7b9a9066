/** A network as described, before it meets a chip. Internal: not part of the public API. */
@NullMarked
package dev.picospike.core.network;

import org.jspecify.annotations.NullMarked;
