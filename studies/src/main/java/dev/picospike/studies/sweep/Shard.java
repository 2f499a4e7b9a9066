package dev.picospike.studies.sweep;

import dev.picospike.core.Limits;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import java.util.Arrays;

/** One of the parts that a study is cut into, counted from 0. */
public record Shard(int index, int count) {
  public static final Shard WHOLE = new Shard(0, 1);

  /** Reads I/N, where I may count from 0 or from 1. */
  public static Shard parse(String text) {
    String[] parts = text.split("/", 2);
    int count =
        (int)
            Numbers.whole(
                parts.length < 2 ? "" : parts[1],
                1,
                Limits.SWEEP_POINTS,
                "N of --shard I/N",
                Origin.NONE);
    return new Shard(
        (int) Numbers.whole(parts[0], 0, count, "I of --shard I/N", Origin.NONE) % count, count);
  }

  String journalName() {
    return count == 1 ? "points.jsonl" : "points-" + index + "-of-" + count + ".jsonl";
  }

  /** Neighbours share a run and a mapping, so a shard is one stretch of the grid. */
  long[] partOf(long[] points) {
    return Arrays.copyOfRange(
        points,
        (int) ((long) points.length * index / count),
        (int) (points.length * (index + 1L) / count));
  }
}
