/**
 * The commands. Each turns its options into a request, and presents the result. Internal: not part
 * of the public API.
 */
@NullMarked
package dev.picospike.studies.frontend;

import org.jspecify.annotations.NullMarked;
