package dev.picospike.studies.evaluate;

import dev.picospike.formats.events.RecordingOptions;
import dev.picospike.studies.setup.Design;
import org.jspecify.annotations.Nullable;

/**
 * A trained network, and labelled recordings to test it on.
 *
 * @param recordings how an event recording becomes input
 * @param steps for each recording; null to run to its end, and one step more for each population
 */
public record EvaluateRequest(
    Design design, SampleSource samples, RecordingOptions recordings, @Nullable Long steps) {}
