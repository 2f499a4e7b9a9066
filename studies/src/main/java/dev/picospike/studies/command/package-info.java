/**
 * What a command is: its options, and the values given for them. Internal: not part of the public
 * API.
 */
@NullMarked
package dev.picospike.studies.command;

import org.jspecify.annotations.NullMarked;
