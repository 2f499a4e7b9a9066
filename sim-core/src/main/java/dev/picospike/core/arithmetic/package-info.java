/** The choice between the chip's integers and doubles, and the count of overflows. */
@NullMarked
package dev.picospike.core.arithmetic;

import org.jspecify.annotations.NullMarked;
