/** Sweeps on a Spark cluster. Internal: not part of the public API. */
@NullMarked
package dev.picospike.spark;

import org.jspecify.annotations.NullMarked;
