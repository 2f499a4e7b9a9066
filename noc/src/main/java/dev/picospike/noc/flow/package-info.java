/**
 * Estimates how long a batch of packets takes from how many cross each link, without moving a flit.
 * Internal: not part of the public API.
 */
@NullMarked
package dev.picospike.noc.flow;

import org.jspecify.annotations.NullMarked;
