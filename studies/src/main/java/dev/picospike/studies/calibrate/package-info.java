/** Fitting a chip's prices to measured runs. Internal: not part of the public API. */
@NullMarked
package dev.picospike.studies.calibrate;

import org.jspecify.annotations.NullMarked;
