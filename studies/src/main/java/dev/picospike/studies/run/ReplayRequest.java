package dev.picospike.studies.run;

import dev.picospike.core.chip.Chip;
import dev.picospike.core.timing.TimingMode;
import dev.picospike.studies.recording.RecordingRequest;
import dev.picospike.studies.setup.MappingChoice;

/** A recorded run, and the chip, the mapping and the timing to price it under. */
public record ReplayRequest(
    RecordedRun recorded,
    Chip chip,
    MappingChoice mapping,
    TimingMode timing,
    RecordingRequest recording) {}
