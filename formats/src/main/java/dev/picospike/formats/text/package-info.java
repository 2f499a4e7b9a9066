/** Bytes, text, tables and YAML, as people save them. Internal: not part of the public API. */
@NullMarked
package dev.picospike.formats.text;

import org.jspecify.annotations.NullMarked;
