/** Every command, and how one is carried out. Internal: not part of the public API. */
@NullMarked
package dev.picospike.studies;

import org.jspecify.annotations.NullMarked;
