/** Shares the work of one step among threads. */
@NullMarked
package dev.picospike.core.threads;

import org.jspecify.annotations.NullMarked;
