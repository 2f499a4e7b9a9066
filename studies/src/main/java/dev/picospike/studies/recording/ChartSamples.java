package dev.picospike.studies.recording;

/** What a run's charts are drawn from. It takes bounded memory, however long the run is. */
public record ChartSamples(StepBins steps, RasterSample raster) {}
