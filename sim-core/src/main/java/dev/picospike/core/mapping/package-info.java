/** Which core holds each neuron, and whether they fit. Internal: not part of the public API. */
@NullMarked
package dev.picospike.core.mapping;

import org.jspecify.annotations.NullMarked;
