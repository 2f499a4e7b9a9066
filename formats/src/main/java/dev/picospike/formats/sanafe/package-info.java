/** SANA-FE's networks, as YAML and as netlists. Internal: not part of the public API. */
@NullMarked
package dev.picospike.formats.sanafe;

import org.jspecify.annotations.NullMarked;
