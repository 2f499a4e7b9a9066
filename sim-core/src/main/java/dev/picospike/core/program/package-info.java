/** Neurons as programs: the language's parser and checks, and its compiler. */
@NullMarked
package dev.picospike.core.program;

import org.jspecify.annotations.NullMarked;
