/**
 * Synthetic traffic, and the measurement of a network under it. Internal: not part of the public
 * API.
 */
@NullMarked
package dev.picospike.noc.traffic;

import org.jspecify.annotations.NullMarked;
