/**
 * Recordings of event cameras and other spiking sensors, read as streams. Internal: not part of the
 * public API.
 */
@NullMarked
package dev.picospike.formats.events;

import org.jspecify.annotations.NullMarked;
