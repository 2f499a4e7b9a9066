/** The broadcaster, which turns errors and rewards into the global learning signal. */
@NullMarked
package dev.picospike.core.signal;

import org.jspecify.annotations.NullMarked;
