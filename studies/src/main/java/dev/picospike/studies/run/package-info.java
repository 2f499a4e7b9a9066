/** Running, checking, converting and replaying a network. Internal: not part of the public API. */
@NullMarked
package dev.picospike.studies.run;

import org.jspecify.annotations.NullMarked;
