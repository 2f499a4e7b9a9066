/** Carries spikes through synapses to the input of their targets. */
@NullMarked
package dev.picospike.core.delivery;

import org.jspecify.annotations.NullMarked;
