/**
 * Spikes, rewards, event recordings, data sets and series. Internal: not part of the public API.
 */
@NullMarked
package dev.picospike.formats.data;

import org.jspecify.annotations.NullMarked;
