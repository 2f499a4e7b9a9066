/** Steps a network. It computes spikes, and knows nothing of cores or costs. */
@NullMarked
package dev.picospike.core.engine;

import org.jspecify.annotations.NullMarked;
