/** One page of charts that works offline. Internal: not part of the public API. */
@NullMarked
package dev.picospike.studies.report;

import org.jspecify.annotations.NullMarked;
