/**
 * The hot loops. Each scalar class defines the result, and its vector subclass gives the same bits.
 * Internal: not part of the public API.
 */
@NullMarked
package dev.picospike.kernels;

import org.jspecify.annotations.NullMarked;
