/** Benchmarks. Internal: not part of the public API. */
@NullMarked
package dev.picospike.bench;

import org.jspecify.annotations.NullMarked;
