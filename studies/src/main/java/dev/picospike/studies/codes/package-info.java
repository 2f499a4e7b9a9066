/**
 * Between numbers and spikes, and the scoring of what comes back. Internal: not part of the public
 * API.
 */
@NullMarked
package dev.picospike.studies.codes;

import org.jspecify.annotations.NullMarked;
