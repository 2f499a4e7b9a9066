package dev.picospike.kernels;

import dev.picospike.fixedpoint.WordFormat;

/**
 * A population of leaky integrators, laid out for {@link LifKernel}.
 *
 * @param current padded to whole vectors, like voltage
 * @param currentKeep 4096 less the decay, like voltageKeep
 * @param lower the least voltage that needs no further attention
 * @param upper the greatest such voltage
 * @param currentAddend the rounding addend of each decay, like voltageAddend
 * @param negativeAddend added as well where the decaying value is negative
 * @param inputShift turns a weight into a current
 * @param crossed a bit for each neuron that left lower..upper
 * @param updated a bit for each neuron that had a voltage or an input
 */
public record LifLanes(
    int size,
    int[] current,
    int[] voltage,
    LaneValues currentKeep,
    LaneValues voltageKeep,
    LaneValues lower,
    LaneValues upper,
    LaneValues currentAddend,
    LaneValues voltageAddend,
    int negativeAddend,
    int inputShift,
    WordFormat currentFormat,
    long[] crossed,
    long[] updated) {}
