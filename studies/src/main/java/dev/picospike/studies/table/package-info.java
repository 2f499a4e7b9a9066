/**
 * Tables of results, written row by row to CSV files or to columns in memory. Internal: not part of
 * the public API.
 */
@NullMarked
package dev.picospike.studies.table;

import org.jspecify.annotations.NullMarked;
