/**
 * What every part of the simulator shares: errors, names and saved state. Internal: not part of the
 * public API.
 */
@NullMarked
package dev.picospike.core;

import org.jspecify.annotations.NullMarked;
