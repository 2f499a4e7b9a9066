/**
 * The netx files in which Lava-DL exports networks that were trained for Loihi 2. Internal: not
 * part of the public API.
 */
@NullMarked
package dev.picospike.formats.netx;

import org.jspecify.annotations.NullMarked;
