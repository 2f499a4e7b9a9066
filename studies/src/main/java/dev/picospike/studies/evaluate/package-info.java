/** Accuracy and cost over a labelled folder of recordings. Internal: not part of the public API. */
@NullMarked
package dev.picospike.studies.evaluate;

import org.jspecify.annotations.NullMarked;
