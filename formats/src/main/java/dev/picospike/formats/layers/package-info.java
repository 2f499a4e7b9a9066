/**
 * A trained network's layers as linear functions, before they become synapses. Internal: not part
 * of the public API.
 */
@NullMarked
package dev.picospike.formats.layers;

import org.jspecify.annotations.NullMarked;
