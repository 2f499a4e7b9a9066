/**
 * What a run notes down step by step: spikes, states, costs and the timeline. Internal: not part of
 * the public API.
 */
@NullMarked
package dev.picospike.studies.recording;

import org.jspecify.annotations.NullMarked;
