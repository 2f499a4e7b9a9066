/**
 * Probabilistic neurons and their learning rules, in integers and in the float twin. Internal: not
 * part of the public API.
 */
@NullMarked
package dev.picospike.core.glm;

import org.jspecify.annotations.NullMarked;
