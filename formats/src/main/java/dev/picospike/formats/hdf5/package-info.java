/** Reads the HDF5 files that trained networks come in. Internal: not part of the public API. */
@NullMarked
package dev.picospike.formats.hdf5;

import org.jspecify.annotations.NullMarked;
