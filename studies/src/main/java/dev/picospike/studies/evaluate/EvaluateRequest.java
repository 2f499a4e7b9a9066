package dev.picospike.studies.evaluate;

import dev.picospike.studies.setup.Design;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A trained network, and labelled recordings to test it on.
 *
 * @param binSeconds how much of an event recording goes into one step
 * @param steps for each recording; null to run to its end, and one step more for each population
 */
public record EvaluateRequest(
    Design design, SampleSource samples, @Nullable BigDecimal binSeconds, @Nullable Long steps) {}
