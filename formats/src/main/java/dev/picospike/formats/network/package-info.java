/** Picospike's own network and mapping files. Internal: not part of the public API. */
@NullMarked
package dev.picospike.formats.network;

import org.jspecify.annotations.NullMarked;
