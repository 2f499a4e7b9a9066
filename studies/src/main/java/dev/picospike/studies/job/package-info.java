/**
 * The surroundings of a study: its files, its output folder, its progress and its threads.
 * Internal: not part of the public API.
 */
@NullMarked
package dev.picospike.studies.job;

import org.jspecify.annotations.NullMarked;
