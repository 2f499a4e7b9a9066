package dev.picospike.studies.evaluate;

import dev.picospike.studies.setup.Design;
import dev.picospike.studies.setup.InputReader;
import org.jspecify.annotations.Nullable;

/**
 * A trained network, and samples to test it on.
 *
 * @param reader how a recording or an array becomes input
 * @param steps for each sample; null to run until its end has reached the output
 * @param outputScale what a regression's outputs are multiplied by, or null for 1
 */
public record EvaluateRequest(
    Design design,
    SampleSource samples,
    InputReader reader,
    @Nullable Long steps,
    @Nullable Double outputScale) {}
