/**
 * Classification and prediction by probabilistic neurons that learn on the chip. Internal: not part
 * of the public API.
 */
@NullMarked
package dev.picospike.studies.learn;

import org.jspecify.annotations.NullMarked;
