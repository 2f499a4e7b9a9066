/**
 * A network on a chip: the engine and its costs, stepped together. Internal: not part of the public
 * API.
 */
@NullMarked
package dev.picospike.core.machine;

import org.jspecify.annotations.NullMarked;
