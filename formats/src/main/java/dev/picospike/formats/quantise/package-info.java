/**
 * Fits weights to a narrow word, and says what that changed. Internal: not part of the public API.
 */
@NullMarked
package dev.picospike.formats.quantise;

import org.jspecify.annotations.NullMarked;
