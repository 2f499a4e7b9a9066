/**
 * Options by name, as the command line, study files and the Java API all give them. Internal: not
 * part of the public API.
 */
@NullMarked
package dev.picospike.studies.options;

import org.jspecify.annotations.NullMarked;
