/** What a network did in a step, which is all that passes from the engine to the costs. */
@NullMarked
package dev.picospike.core.activity;

import org.jspecify.annotations.NullMarked;
