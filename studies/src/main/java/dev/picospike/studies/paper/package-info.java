/**
 * The experiments of Jang, Simeone, Gardner and Grüning, on the chip. Internal: not part of the
 * public API.
 */
@NullMarked
package dev.picospike.studies.paper;

import org.jspecify.annotations.NullMarked;
