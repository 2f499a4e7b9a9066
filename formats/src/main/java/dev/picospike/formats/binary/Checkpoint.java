package dev.picospike.formats.binary;

import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.core.StateCodec;
import dev.picospike.core.machine.Machine;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import net.openhft.chronicle.bytes.Bytes;

/**
 * The whole state of a machine between two steps, with the settings that it is valid under. The
 * first block holds the settings and the state in order. Format 2 adds a block of named arrays, and
 * a file of format 1 is read as one that names none.
 */
public final class Checkpoint {
  private static final BlockFile.Kind KIND =
      new BlockFile.Kind("checkpoint", "PICOSPIKE CHECKPOINT\n", 2);

  private final Origin origin;
  private final Map<String, String> settings;
  private final BlockReader state;

  private final Map<String, long[]> named = new HashMap<>();
  private final boolean formatOne;

  private Checkpoint(Origin origin, List<BlockReader> blocks) {
    this.origin = origin;
    state = blocks.get(0);
    settings = state.texts();
    formatOne = blocks.size() == 1;
    for (int count = formatOne ? 0 : blocks.get(1).count(); count > 0; count--) {
      named.put(blocks.get(1).text(), numbers(blocks.get(1)));
    }
  }

  private static long[] numbers(BlockReader block) {
    long[] values = new long[block.count()];
    Arrays.setAll(values, index -> block.number());
    return values;
  }

  /**
   * Call before a run that may be stopped: the byte library cannot start once the JVM is exiting.
   */
  public static void prepare() {
    BlockFile.newBlock().releaseLast();
  }

  public static void write(Path file, Map<String, String> settings, Machine machine) {
    write(file, settings, machine, Map.of());
  }

  /** Also saves named arrays from outside the machine, which {@link #named} gives back. */
  public static void write(
      Path file, Map<String, String> settings, Machine machine, Map<String, long[]> others) {
    try (BlockFile.Writer writer = new BlockFile.Writer(file, KIND)) {
      BlockFile.writeTexts(writer.block(), settings);
      Saver saver = new Saver(writer.block(), new TreeMap<>(others));
      machine.state(saver);
      writer.endBlock();
      saver.value(saver.arrays().size());
      saver
          .arrays()
          .forEach(
              (name, values) -> {
                writer.block().writeUtf8(name);
                saver.longs(values);
              });
      writer.commit();
    }
  }

  public static Checkpoint read(Path file, Origin namedAt) {
    Origin origin = Origin.of(file);
    List<BlockReader> blocks = new ArrayList<>();
    BlockFile.read(file, KIND, namedAt, blocks::add);
    if (blocks.isEmpty() || blocks.size() > 2) {
      throw BlockFile.damaged(origin, KIND);
    }
    return new Checkpoint(origin, blocks);
  }

  /** Returns a named array, which is empty if the file has none of that name. */
  public long[] named(String name) {
    return named.getOrDefault(name, new long[0]);
  }

  /** Returns whether the file is from before analytic time saw links. */
  public boolean isFormatOne() {
    return formatOne;
  }

  public Map<String, String> settings() {
    return settings;
  }

  /**
   * Restores a machine, unless it was built under other settings. Those that the file lacks are
   * newer than it.
   */
  public void restore(Machine machine, Map<String, String> current) {
    settings.forEach(
        (key, saved) -> {
          if (!saved.equals(current.get(key))) {
            throw origin.error(
                "this checkpoint was made with another "
                    + key
                    + ": "
                    + Names.quote(saved)
                    + ", and now it is "
                    + Names.quote(String.valueOf(current.get(key)))
                    + ".",
                "Resume with the same network, chip and options. To carry weights elsewhere, use"
                    + " --save-network.");
          }
        });
    machine.state(new Restorer());
    expect(!state.hasMore());
  }

  private void expect(boolean holds) {
    if (!holds) {
      throw origin.error(
          "this checkpoint does not match the network's layout.",
          "Resume with the network that made it.");
    }
  }

  private record Saver(Bytes<byte[]> block, Map<String, long[]> arrays) implements StateCodec {
    @Override
    public void named(String name, long[] values) {
      arrays.put(name, values);
    }

    @Override
    public void ints(int[] values) {
      value(values.length);
      for (int value : values) {
        value(value);
      }
    }

    @Override
    public void longs(long[] values) {
      value(values.length);
      for (long value : values) {
        value(value);
      }
    }

    @Override
    public void doubles(double[] values) {
      longs(Arrays.stream(values).mapToLong(Double::doubleToRawLongBits).toArray());
    }

    @Override
    public long value(long current) {
      block.writeStopBit(current);
      return current;
    }

    @Override
    public long[] list(long[] current) {
      longs(current);
      return current;
    }
  }

  private final class Restorer implements StateCodec {
    @Override
    public void named(String name, long[] values) {
      long[] saved = named.getOrDefault(name, values);
      expect(saved.length == values.length);
      System.arraycopy(saved, 0, values, 0, values.length);
    }

    @Override
    public void ints(int[] values) {
      expect(value(0) == values.length);
      Arrays.setAll(values, index -> (int) value(0));
    }

    @Override
    public void longs(long[] values) {
      expect(value(0) == values.length);
      Arrays.setAll(values, index -> value(0));
    }

    @Override
    public void doubles(double[] values) {
      expect(value(0) == values.length);
      Arrays.setAll(values, index -> real(0));
    }

    @Override
    public long value(long current) {
      expect(state.hasMore());
      return state.number();
    }

    @Override
    public long[] list(long[] current) {
      return numbers(state);
    }
  }
}
