/**
 * What a command is: its options, its surroundings and its result. Internal: not part of the public
 * API.
 */
@NullMarked
package dev.picospike.studies.command;

import org.jspecify.annotations.NullMarked;
