/** Neurons that fire as they are told. */
@NullMarked
package dev.picospike.core.input;

import org.jspecify.annotations.NullMarked;
