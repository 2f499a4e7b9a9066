/**
 * Loihi's neuron and weight encoding, and the TrueNorth neuron. Internal: not part of the public
 * API.
 */
@NullMarked
package dev.picospike.loihi;

import org.jspecify.annotations.NullMarked;
