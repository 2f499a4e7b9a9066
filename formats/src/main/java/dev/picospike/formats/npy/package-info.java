/** The header and the numbers of NumPy's .npy files. Internal: not part of the public API. */
@NullMarked
package dev.picospike.formats.npy;

import org.jspecify.annotations.NullMarked;
