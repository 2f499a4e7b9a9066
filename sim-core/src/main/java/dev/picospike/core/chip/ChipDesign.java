package dev.picospike.core.chip;

import dev.picospike.estimators.Technology;

/** All that sets the size of a chip's circuits. */
record ChipDesign(
    Mesh mesh,
    CoreLayout cores,
    ChipWords words,
    Router router,
    Links links,
    BroadcastUnit broadcaster,
    Technology technology) {}
