/** Recognises a network file by its content. Internal: not part of the public API. */
@NullMarked
package dev.picospike.formats;

import org.jspecify.annotations.NullMarked;
