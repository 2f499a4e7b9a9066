/** What a neuron model implements so that the engine can run it. */
@NullMarked
package dev.picospike.core.model;

import org.jspecify.annotations.NullMarked;
