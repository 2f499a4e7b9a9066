/** Running a network, and replaying a recorded run. Internal: not part of the public API. */
@NullMarked
package dev.picospike.studies.run;

import org.jspecify.annotations.NullMarked;
