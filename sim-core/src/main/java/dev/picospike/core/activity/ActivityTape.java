package dev.picospike.core.activity;

import dev.picospike.core.Limits;
import dev.picospike.core.Origin;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** A run's activity in memory. Any number of threads may play it once it is recorded. */
public final class ActivityTape {
  private static final int CHUNK = 1 << 18;

  private final Activity source;
  private final ActivityCodec encoder;
  private final IntConsumer sink = this::write;
  private final List<int[]> chunks = new ArrayList<>();
  private int[] chunk = {};
  private int length;
  private long steps;

  public ActivityTape(Activity source) {
    this.source = source;
    encoder = new ActivityCodec(source);
  }

  /** Adds the step that the activity holds now. */
  public void append() {
    encoder.encode(sink);
    steps++;
  }

  public long steps() {
    return steps;
  }

  private void write(int value) {
    if (length == chunk.length) {
      Limits.requireHeap(
          2L * chunks.size() * CHUNK * Integer.BYTES, "this run's activity", Origin.NONE);
      chunk = new int[CHUNK];
      chunks.add(chunk);
      length = 0;
    }
    chunk[length++] = value;
  }

  /** Returns a copy that does not say which neurons were updated, and so plays faster. */
  public ActivityTape withoutUpdates() {
    Activity activity = newActivity();
    ActivityTape copy = new ActivityTape(activity);
    play(
        activity,
        step -> {
          for (int population = 0; population < step.populationCount(); population++) {
            Arrays.fill(step.population(population).updated(), 0);
          }
          copy.append();
        });
    return copy;
  }

  private Activity newActivity() {
    return new Activity(
        IntStream.range(0, source.populationCount())
            .mapToObj(index -> source.population(index).order())
            .toList(),
        source.axonTraces().length);
  }

  public void play(Consumer<Activity> visitor) {
    play(newActivity(), visitor);
  }

  private void play(Activity activity, Consumer<Activity> visitor) {
    ActivityCodec decoder = new ActivityCodec(activity);
    ActivityCodec.Source reader =
        new ActivityCodec.Source() {
          private int[] current = {};
          private int next;
          private int at;

          @Override
          public int next(int min, int max) {
            if (at == current.length) {
              current = chunks.get(next++);
              at = 0;
            }
            return current[at++];
          }
        };
    for (long step = 0; step < steps; step++) {
      decoder.decode(reader);
      visitor.accept(activity);
    }
  }
}
