/**
 * The Neuromorphic Intermediate Representation: import, quantisation and export. Internal: not part
 * of the public API.
 */
@NullMarked
package dev.picospike.formats.nir;

import org.jspecify.annotations.NullMarked;
