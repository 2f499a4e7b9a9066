/** A network-on-chip under synthetic traffic. Internal: not part of the public API. */
@NullMarked
package dev.picospike.studies.traffic;

import org.jspecify.annotations.NullMarked;
