/**
 * What every study starts from: a network, read for a chip and placed on it. Internal: not part of
 * the public API.
 */
@NullMarked
package dev.picospike.studies.setup;

import org.jspecify.annotations.NullMarked;
