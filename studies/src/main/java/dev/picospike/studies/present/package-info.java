/**
 * Summaries, text, tables and charts, made from the results of studies. Internal: not part of the
 * public API.
 */
@NullMarked
package dev.picospike.studies.present;

import org.jspecify.annotations.NullMarked;
