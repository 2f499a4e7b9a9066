/**
 * Design-space studies: their file, their points, their journal and their results. Internal: not
 * part of the public API.
 */
@NullMarked
package dev.picospike.studies.sweep;

import org.jspecify.annotations.NullMarked;
