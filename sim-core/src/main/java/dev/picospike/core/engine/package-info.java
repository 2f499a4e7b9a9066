/**
 * What the chip computes, laid out for the host. It knows no cores. Internal: not part of the
 * public API.
 */
@NullMarked
package dev.picospike.core.engine;

import org.jspecify.annotations.NullMarked;
