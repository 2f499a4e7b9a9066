/**
 * Neurons whose values have decimals, kept in 64-bit integers. They may have dendritic taps and
 * noise.
 */
@NullMarked
package dev.picospike.loihi.decimal;

import org.jspecify.annotations.NullMarked;
