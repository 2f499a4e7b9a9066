/** What a jar of its own may implement. Like {@code dev.picospike}, this package is kept stable. */
@NullMarked
package dev.picospike.spi;

import org.jspecify.annotations.NullMarked;
