/**
 * Neurons whose whole state is a few named words: those of programs, and those from a user's jar.
 */
@NullMarked
package dev.picospike.core.words;

import org.jspecify.annotations.NullMarked;
