package dev.picospike.formats.binary;

import java.util.Map;

/**
 * What a trace knows of its run. It holds the network's own files, so that it needs nothing else.
 *
 * @param settings texts by name: the chip, and how the network was read and run
 * @param channels by population, of its {@code SlotOrder}
 */
public record TraceHeader(
    Map<String, String> settings, Map<String, byte[]> files, int[] channels) {}
