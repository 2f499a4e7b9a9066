package dev.picospike.formats.events;

import dev.picospike.core.Limits;
import dev.picospike.core.Names;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.machine.SpikeTrain;
import dev.picospike.core.network.NetworkSpec;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a recording into spikes, and reads a long one from its file while the run goes on.
 *
 * <p>A first pass checks every event, so that a run never stops at a bad one. It also notes the
 * earliest step in each block of events. A later pass then knows when no event of a step can still
 * come, and holds only as many spikes as the file has out of order.
 */
final class SpikeStream implements InputSpikes {
  static final int BLOCK_EVENTS = 1 << 16;

  /** A recording of up to this many blocks is held, and so is read only once. */
  private static final int HELD_BLOCKS = 16;

  /** A spike is one long: its step above its neuron. */
  private static final int NEURON_BITS = Long.numberOfLeadingZeros(SpikeTrain.MAX_STEP) - 1;

  /** A run lasts this long unless it is told otherwise, so a later start is likely a mistake. */
  private static final long LATE_START_STEPS = 1000;

  private final SelectedEvents events;
  private final Binning binning;
  private final int blockEvents;

  /** For each block, the earliest step in it or in any later block. */
  private long[] earliestSteps = new long[0];

  private long eventCount;
  private long spikeCount;
  private long end;
  private @Nullable Pass feeding;

  private SpikeStream(SelectedEvents events, Binning binning, int blockEvents) {
    this.events = events;
    this.binning = binning;
    this.blockEvents = blockEvents;
  }

  static InputSpikes of(
      SelectedEvents events,
      BigDecimal binSeconds,
      NetworkSpec network,
      Consumer<String> notes,
      int blockEvents) {
    SpikeStream stream =
        new SpikeStream(events, new Binning(events, network, binSeconds, notes), blockEvents);
    InputSpikes spikes = stream.survey(new SpikeTrain.Builder(network), notes);
    if (events.dated && !events.selection.fromFirstEvent()) {
      notes.accept("times that count from 1970 are taken from each recording's first event.");
    }
    long first = stream.earliestSteps[0];
    if (first >= LATE_START_STEPS && stream.eventCount > 0) {
      notes.accept(
          events
              .recording
              .origin()
              .say(
                  "its first event falls in step "
                      + Names.count(first)
                      + ". --clock first-event starts the clock there."));
    }
    return spikes;
  }

  private InputSpikes survey(SpikeTrain.Builder held, Consumer<String> notes) {
    LongStream.Builder earliest = LongStream.builder();
    long earliestInBlock = Long.MAX_VALUE;
    // For each neuron, the step after its last spike. It finds merged events without sorting.
    long[] nextFree = new long[binning.input.size()];
    boolean eachNeuronInOrder = true;
    long heldEvents = (long) HELD_BLOCKS * blockEvents;
    try (EventReader event = events.open()) {
      while (event.next()) {
        long step = binning.stepOf(event);
        int neuron = binning.neuronOf(event);
        spikeCount += step >= nextFree[neuron] ? 1 : 0;
        eachNeuronInOrder &= step + 1 >= nextFree[neuron];
        nextFree[neuron] = step + 1;
        end = Math.max(end, step + 1);
        earliestInBlock = Math.min(earliestInBlock, step);
        if (++eventCount <= heldEvents) {
          held.add(step, binning.population, neuron);
        }
        if (eventCount % blockEvents == 0) {
          earliest.add(earliestInBlock);
          earliestInBlock = Long.MAX_VALUE;
        }
      }
      event.report(notes);
    }
    earliestSteps = earliest.add(earliestInBlock).add(Long.MAX_VALUE).build().toArray();
    for (int block = earliestSteps.length - 2; block >= 0; block--) {
      earliestSteps[block] = Math.min(earliestSteps[block], earliestSteps[block + 1]);
    }
    if (eventCount <= heldEvents) {
      return InputSpikes.of(held.build());
    }
    spikeCount = eachNeuronInOrder ? spikeCount : countBefore(end);
    return this;
  }

  @Override
  public long merged() {
    return eventCount - spikeCount;
  }

  @Override
  public long countFrom(long step) {
    return step >= end ? 0 : spikeCount - countBefore(step);
  }

  @Override
  public long end() {
    return end;
  }

  private long countBefore(long step) {
    try (Pass pass = new Pass()) {
      long count = 0;
      while (pass.takeBefore(step) >= 0) {
        count++;
      }
      return count;
    }
  }

  /**
   * A run that ends before the recording does leaves its file to the garbage collector to close.
   */
  @Override
  public void before(Engine engine) {
    long step = engine.step();
    if (feeding != null && feeding.reachedStep > step) {
      feeding.close();
      feeding = null;
    }
    if (feeding == null) {
      feeding = new Pass();
    }
    for (long spike = feeding.takeBefore(step + 1);
        spike >= 0;
        spike = feeding.takeBefore(step + 1)) {
      // A resumed run starts within the recording.
      if (spike >>> NEURON_BITS == step) {
        engine.group(binning.population).feed((int) spike & ((1 << NEURON_BITS) - 1));
      }
    }
  }

  /** Gives the spikes in order, each once. */
  private final class Pass implements AutoCloseable {
    private final EventReader event = events.open();
    private long[] spikes = new long[2 * blockEvents];
    private int next;
    private int size;
    private int blocksRead;
    private long reachedStep;

    /** Returns the next spike, or -1 if there is none before a step. */
    long takeBefore(long step) {
      reachedStep = step;
      while (true) {
        long completeBefore = earliestSteps[blocksRead];
        if (next < size && spikes[next] >>> NEURON_BITS < Math.min(step, completeBefore)) {
          return spikes[next++];
        }
        if (completeBefore >= step) {
          return -1;
        }
        readMore();
      }
    }

    /** Reads at least as many events as are waiting, so that none is sorted over and over. */
    private void readMore() {
      size -= next;
      System.arraycopy(spikes, next, spikes, 0, size);
      next = 0;
      int blocks = Math.min(1 + size / blockEvents, earliestSteps.length - 1 - blocksRead);
      long needed = size + (long) blocks * blockEvents;
      if (needed > spikes.length) {
        String what = "events that wait for their step";
        Limits.require(needed, Integer.MAX_VALUE - 8, what, events.recording.origin());
        Limits.requireHeap(
            3 * needed * Long.BYTES, "sorting the " + what, events.recording.origin());
        spikes = Arrays.copyOf(spikes, (int) needed);
      }
      while (size < needed && event.next()) {
        spikes[size++] = binning.stepOf(event) << NEURON_BITS | binning.neuronOf(event);
      }
      blocksRead += blocks;
      if (blocksRead == earliestSteps.length - 1) {
        close();
      }
      Arrays.sort(spikes, 0, size);
      int distinct = 0;
      for (int at = 0; at < size; at++) {
        if (distinct == 0 || spikes[distinct - 1] != spikes[at]) {
          spikes[distinct++] = spikes[at];
        }
      }
      size = distinct;
    }

    @Override
    public void close() {
      event.close();
    }
  }
}
