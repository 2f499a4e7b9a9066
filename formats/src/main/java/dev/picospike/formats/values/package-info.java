/**
 * Images and other arrays of numbers, as a network's currents or biases. Internal: not part of the
 * public API.
 */
@NullMarked
package dev.picospike.formats.values;

import org.jspecify.annotations.NullMarked;
